// `npm run bench [-- section …]`. docs/performance.md has the method.
import { runSections } from '../run-sections.js';

await runSections(new URL('sections/', import.meta.url));
