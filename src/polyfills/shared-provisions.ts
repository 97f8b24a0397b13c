export * from './packages/common-keys.js';
