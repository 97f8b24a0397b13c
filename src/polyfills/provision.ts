export { keysOf } from './key-list.js';
