import { expect, test } from 'vitest';
import { keysWith, reportOnProject } from '../support/check.js';

test("a legacy bundle makes a module's code count for browsers without modules", async () => {
  const report = await reportOnProject(
    {
      'vite.config.js': `import legacy from '@vitejs/plugin-legacy';
        export default { plugins: [legacy({ targets: ['ie 11'] })] };`,
      'index.html': '<script type="module" src="/src/main.js"></script>',
      'src/main.js': 'export const load = () => fetch("/");',
    },
    { targets: 'ie 11' },
  );
  expect(keysWith('error', report)).toEqual(['api.fetch']);
});
