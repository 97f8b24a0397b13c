export { keysShippedWith as companionsOf } from './shipped-with.js';
