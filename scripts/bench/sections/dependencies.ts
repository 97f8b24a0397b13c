// What it costs to follow an app's imports into its packages, with and without their cache.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installPinned } from '../../packages.js';
import { BIN, measure, median, printRow } from '../measure.js';

const ROUNDS = 5;

const modules = installPinned(
  ...`vite@8.4.4 react@19.3.1 react-dom@19.3.1 react-router@7.18.8 @tanstack/react-query@5.108.9 zod@4.6.7
    date-fns@4.4.0 @radix-ui/react-dialog@1.3.6 motion@15.0.2 @sentry/browser@11.27.0`.split(/\s+/),
);
const cwd = dirname(modules);

/** It is built and checked, and never run. */
const FILES = {
  '.browserslistrc': 'baseline widely available on 2026-12-21',
  'vite.config.mjs': 'export default { build: { sourcemap: true } };',
  'index.html': '<!doctype html><div id="root"></div><script type="module" src="/src/main.jsx"></script>',
  'src/main.jsx': `import * as Dialog from '@radix-ui/react-dialog';
import { browserTracingIntegration, init } from '@sentry/browser';
import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { format, parseISO } from 'date-fns';
import { motion } from 'motion/react';
import { createRoot } from 'react-dom/client';
import { createBrowserRouter, Link } from 'react-router';
import { RouterProvider } from 'react-router/dom';
import { z } from 'zod';

init({ integrations: [browserTracingIntegration()] });
const Post = z.object({ title: z.string(), day: z.iso.date() });
function Page() {
  const { data } = useQuery({ queryKey: ['post'], queryFn: async () => Post.parse(await (await fetch('/post')).json()) });
  return (
    <Dialog.Root>
      <Dialog.Trigger>{data?.title}</Dialog.Trigger>
      <Dialog.Portal><Dialog.Content><Link to="/">Home</Link></Dialog.Content></Dialog.Portal>
      <motion.time animate={{ opacity: 1 }}>{data && format(parseISO(data.day), 'PP')}</motion.time>
    </Dialog.Root>
  );
}
const router = createBrowserRouter([{ path: '/', Component: Page }]);
createRoot(document.getElementById('root')).render(
  <QueryClientProvider client={new QueryClient()}><RouterProvider router={router} /></QueryClientProvider>,
);`,
};
mkdirSync(join(cwd, 'src'), { recursive: true });
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);

function secondsOf(...args: string[]): number {
  const { status, seconds, stderr } = measure(args, cwd);
  if (status !== 0) throw new Error(`${args.join(' ')} ended with ${status}:\n${stderr}`);
  return seconds;
}

const rounds = Array.from({ length: ROUNDS }, () => {
  rmSync(join(modules, '.cache'), { recursive: true, force: true });
  return {
    cold: secondsOf(BIN, 'src'),
    warm: secondsOf(BIN, 'src'),
    none: secondsOf(BIN, 'src', '--dependencies', 'none'),
    built: secondsOf(join(modules, 'vite/bin/vite.js'), 'build') + secondsOf(BIN, 'dist'),
  };
});
const [cold, warm, none, built] = (['cold', 'warm', 'none', 'built'] as const).map((name) =>
  median(rounds.map((round) => round[name])),
) as [number, number, number, number];

const limit = 1.5 * none + 0.5;
printRow(
  warm <= limit,
  'packages cached',
  `${warm.toFixed(2)} s (goal ${limit.toFixed(2)} s; ${none.toFixed(2)} s without packages)`,
);
printRow(
  cold <= built,
  'packages not cached',
  `${cold.toFixed(2)} s (goal ${built.toFixed(2)} s, that of a build and a check of dist)`,
);
