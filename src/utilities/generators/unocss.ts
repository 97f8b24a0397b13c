import { createGenerator, type Rule, type UnoGenerator } from '@unocss/core';
import { NotLoaded } from '../../model/lazy.js';
import { COMPUTED, type Generator, type UnoCss } from '../library.js';

const PRESETS = {
  wind3: () => import('@unocss/preset-wind3'),
  wind4: () => import('@unocss/preset-wind4'),
};

async function setUp({ preset, shortcuts, rules, computed }: UnoCss): Promise<UnoGenerator> {
  const { default: createPreset } = await PRESETS[preset]();
  const standIns = computed.map((pattern): Rule => [new RegExp(pattern), () => ({ [COMPUTED]: 1 })]);
  return createGenerator({
    presets: [createPreset()],
    shortcuts,
    rules: [...rules, ...standIns],
    warn: false,
  });
}

/** UnoCSS is asynchronous for each class, so a call throws `NotLoaded` until the CSS of its classes is there. */
export function unoCss(library: UnoCss): Generator {
  const known = new Map<string, string | undefined>();
  let generator: Promise<UnoGenerator> | undefined;

  const generate = async (names: string[]): Promise<void> => {
    const uno = await (generator ??= setUp(library));
    for (const name of names) {
      // A class that makes a rule throw is none.
      const result = await uno.generate([name], { preflights: false, minify: true }).catch(() => undefined);
      known.set(name, result?.css);
    }
  };

  return (names) => {
    const missing = names.filter((name) => !known.has(name));
    if (missing.length > 0) throw new NotLoaded(generate(missing));
    return names.map((name) => known.get(name));
  };
}
