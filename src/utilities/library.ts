/** A library of utility classes, with the part of its config that is plain data. */
export type Library =
  { name: 'Tailwind CSS 4'; theme: string[] } | { name: 'Tailwind CSS 3'; config: object } | UnoCss;

export interface UnoCss {
  name: 'UnoCSS';
  preset: 'wind3' | 'wind4';
  /** Attributes are classes too: `<p text="sm white" flex>`. */
  hasAttributify: boolean;
  shortcuts: Record<string, string>;
  rules: [name: string, declarations: Record<string, string>][];
  /** The patterns of the classes for which a function in the config writes the CSS. */
  computed: string[];
}

/** Gives the CSS of each class, or nothing for a name that is none of the library's. May throw `NotLoaded`. */
export type Generator = (names: string[]) => (string | null | undefined)[];

/** What a generator writes for a class whose CSS only the project's config can compute. */
export const COMPUTED = '--computed-by-config';
