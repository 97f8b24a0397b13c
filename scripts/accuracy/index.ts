// `npm run accuracy [-- section …]`. docs/accuracy.md has the method.
import { runSections } from '../run-sections.js';

await runSections(new URL('sections/', import.meta.url));
