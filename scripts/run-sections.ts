import { readdirSync } from 'node:fs';

/** Runs the scripts in a folder, one after another: those named as arguments, or else all. */
export async function runSections(folder: URL): Promise<void> {
  const sections = readdirSync(folder)
    .sort()
    .flatMap((file) => /^(.+)\.ts$/.exec(file)?.[1] ?? []);
  const wanted = process.argv.slice(2).filter((argument) => !argument.startsWith('-'));

  const unknown = wanted.find((name) => !sections.includes(name));
  if (unknown) {
    console.error(`There is no section "${unknown}". The sections are: ${sections.join(', ')}.`);
    process.exit(2);
  }
  for (const name of wanted.length > 0 ? wanted : sections) {
    console.log(`\n## ${name}\n`);
    await import(new URL(`${name}.ts`, folder).href);
  }
}
