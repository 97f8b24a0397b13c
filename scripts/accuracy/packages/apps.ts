// Small apps on popular libraries. Each uses them, and calls `done` with whether it got what it should.
export const APPS: Record<string, { packages: string; code: string }> = {
  'React, React Router, TanStack Query, Zod': {
    packages: 'react@19.3.1 react-dom@19.3.1 react-router@7.18.8 @tanstack/react-query@5.108.9 zod@4.6.7',
    code: `import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';
import { createMemoryRouter, RouterProvider } from 'react-router';
import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { z } from 'zod';
function Order() {
  const { data } = useQuery({ queryKey: ['order'], queryFn: async () => z.object({ id: z.number() }).parse({ id: 1 }) });
  if (data) done(data.id === 1);
  return h('p', null, 'Order');
}
const router = createMemoryRouter([{ path: '/', Component: Order }]);
createRoot(root).render(h(QueryClientProvider, { client: new QueryClient() }, h(RouterProvider, { router })));`,
  },
  'Vue, Vue Router, Pinia': {
    packages: 'vue@3.5.48 vue-router@5.7.6 pinia@4.1.0 @vue/devtools-api@8.2.1',
    code: `import { createApp, h } from 'vue';
import { createMemoryHistory, createRouter, RouterView } from 'vue-router';
import { createPinia, defineStore } from 'pinia';
const useCart = defineStore('cart', { state: () => ({ count: 0 }) });
const Cart = { setup() { const cart = useCart(); cart.$patch({ count: 2 }); done(cart.count === 2); return () => h('p'); } };
const router = createRouter({ history: createMemoryHistory(), routes: [{ path: '/', component: Cart }] });
createApp({ render: () => h(RouterView) }).use(createPinia()).use(router).mount(root);`,
  },
  'marked, DOMPurify, highlight.js': {
    packages: 'marked@18.4.2 dompurify@3.5.1 highlight.js@11.12.0',
    code: `import { marked } from 'marked';
import purify from 'dompurify';
import hljs from 'highlight.js/lib/common';
root.innerHTML = purify.sanitize(marked.parse('# Tea\\n\\n- green\\n- black\\n\\nHot *or* [[cold]][a]\\n\\n[a]: #cold'));
done(root.querySelectorAll('li').length === 2 && hljs.highlight('let a', { language: 'js' }).value.includes('keyword'));`,
  },
  'Chart.js, Lodash, Day.js, Axios': {
    packages: 'chart.js@4.6.3 lodash-es@4.18.1 dayjs@1.11.23 axios@1.22.0',
    code: `import Chart from 'chart.js/auto';
import { cloneDeep } from 'lodash-es';
import dayjs from 'dayjs';
import axios from 'axios';
axios.get('data:application/json,[1,2]').then(({ data }) => {
  const datasets = [{ data: cloneDeep(data) }];
  const chart = new Chart(root.appendChild(document.createElement('canvas')), {
    type: 'bar',
    data: { labels: [dayjs('2020-01-01').format('MMM'), 'Feb'], datasets },
  });
  done(chart.getDatasetMeta(0).data.length === 2);
});`,
  },
  CodeMirror: {
    packages: 'codemirror@6.0.2 @codemirror/lang-javascript@6.2.5',
    code: `import { basicSetup, EditorView } from 'codemirror';
import { javascript } from '@codemirror/lang-javascript';
const view = new EditorView({ doc: 'let a', extensions: [basicSetup, javascript()], parent: root });
view.dispatch({ changes: { from: 5, insert: ' = 1' } });
done(root.textContent.includes('let a = 1'));`,
  },
  MUI: {
    packages:
      '@mui/material@9.6.0 @emotion/react@11.14.0 @emotion/styled@11.14.1 react@19.3.1 react-dom@19.3.1',
    code: `import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';
import { Button, Dialog, TextField } from '@mui/material';
const form = [h(TextField, { label: 'Name' }), h(Button, { ref: (button) => void (button && done(true)) }, 'Send')];
createRoot(root).render(h(Dialog, { open: true }, ...form));`,
  },
};
