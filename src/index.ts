export type * from './model/report.js';
