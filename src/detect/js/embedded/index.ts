export { visitJsxElement } from './jsx.js';
export { literalFragment } from './literal.js';
export { visitTaggedTemplate } from './tagged-template.js';
