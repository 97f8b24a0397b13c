/** The files in page/, minified by scripts/tables/html-page.ts. */
export interface PageAssets {
  script: string;
  style: string;
}
