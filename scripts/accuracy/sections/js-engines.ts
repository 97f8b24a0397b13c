// Our verdicts on JavaScript against real old engines: on syntax, on real scripts, and on globals and members.
import { transformSync } from 'esbuild';
import glob from 'fast-glob';
import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadCompatData } from '../../../src/node/load-data.js';
import { detect } from '../../../src/detect/index.js';
import { whenLoaded } from '../../../src/model/lazy.js';
import { checkText } from '../../../src/index.js';
import { installPinned } from '../../packages.js';
import { ENGINES, type Engine } from '../js/engines.js';
import { memberProbes } from '../js/member-probes.js';
import { EXAMPLES, withoutMarks } from '../js/syntax-examples.js';
import { printTallies, Tally } from '../tally.js';

const data = loadCompatData();

const REAL_SCRIPTS = {
  'three@0.187.0': 'three/{src,examples/jsm}/**/*.js',
  'hls.js@1.7.4': 'hls.js/src/**/*.ts',
  'bootstrap@5.3.9': 'bootstrap/js/src/**/*.js',
  'leaflet@1.9.4': 'leaflet/src/**/*.js',
  'govuk-frontend@6.6.0': 'govuk-frontend/dist/govuk/**/!(*.bundle).mjs',
};

/** Old engines check a regex literal only when it runs, so a script that is just one is also run. */
const PARSES = `function (scripts) {
  return scripts.map(function (script) {
    try {
      var compiled = new Function(script);
      if (/^\\/.*\\/[a-z]*$/.test(script)) compiled();
      return true;
    } catch (error) { return false; }
  });
}`;

/** Null where the owner is missing too, since a member of an unexposed interface may still be there. */
const EXISTS = `function (paths) {
  return paths.map(function (path) {
    var owner = Function('return this')();
    for (var i = 0; i < path.length - 1; i++) if (!(owner = owner[path[i]])) return null;
    return path[path.length - 1] in Object(owner);
  });
}`;

async function compareSyntax(title: string, scripts: ReadonlyMap<string, string>): Promise<void> {
  const needs: string[][] = [];
  for (const [name, text] of scripts) {
    const { uses } = await whenLoaded(() => detect({ name, language: 'js', text }, data));
    needs.push([...new Set(uses.filter((use) => use.syntax).map((use) => use.feature))]);
  }
  const tallies = new Map<string, Tally>();
  for (const engine of ENGINES) {
    const tally = new Tally();
    const release = data.releases.at(engine.browser, engine.version);
    const parses = await engine.ask<boolean[]>(PARSES, [...scripts.values()]);
    [...scripts.keys()].forEach((name, index) => {
      tally.add(
        name,
        !parses[index],
        needs[index]!.some((key) => data.support(key).missing & release),
      );
    });
    tallies.set(engine.name, tally);
  }
  printTallies([title, 'Reported, of the rejected', 'Reported, of the accepted'], tallies);
}

/** A module cannot be compiled on the spot, so each is first made CommonJS, with all its other syntax kept. */
function realScripts(): Map<string, string> {
  const scripts = new Map<string, string>();
  for (const [spec, pattern] of Object.entries(REAL_SCRIPTS)) {
    const cwd = installPinned(spec);
    for (const name of glob.sync(pattern, { cwd, ignore: ['**/*.d.ts', '**/libs/**'] }).sort()) {
      const loader = name.endsWith('.ts') ? 'ts' : 'js';
      try {
        scripts.set(
          name,
          transformSync(readFileSync(join(cwd, name), 'utf8'), { loader, format: 'cjs', logLevel: 'silent' })
            .code,
        );
      } catch {
        console.log(`Left out, as it cannot be made CommonJS: ${name}`);
      }
    }
  }
  return scripts;
}

/** Static or not is not in a built-in's key. This Node.js tells for those that it has, and the names for the rest. */
function isStatic(owner: string, member: string): boolean {
  const child = (value: unknown, name: string): unknown => (Object(value) as Record<string, unknown>)[name];
  const holder = owner.split('.').reduce(child, globalThis);
  if (typeof holder === 'object') return true;
  if (member in Object(child(holder, 'prototype'))) return false;
  if (member in Object(holder)) return true;
  return (
    owner === 'Promise' ||
    owner === 'Symbol' ||
    /^(?:from|groupBy|isError|escape|zip|concat$|supportedLocalesOf)/.test(member)
  );
}

let missingAsErrors = 0;

async function compareMembers(engine: Engine): Promise<[string, Tally]> {
  // Much of what BCD lists for Node.js under `api` is in its modules, which source has to import.
  const probes = (await memberProbes(data, isStatic)).filter(
    ({ key }) => engine.browser !== 'nodejs' || key.startsWith('javascript.'),
  );
  const exists = await engine.ask<(boolean | null)[]>(
    EXISTS,
    probes.map(({ path }) => path),
  );
  const targets =
    engine.browser === 'nodejs'
      ? `node ${engine.version.replace(/\.\d+$/, '')}`
      : `${engine.browser} ${engine.version}`;
  const text = probes.map(({ line }) => line).join('\n');
  const { findings } = await checkText(text, { language: 'ts', targets, cwd: tmpdir(), build: 'none' });
  const reported = new Set(
    findings
      .filter(({ browsers }) => browsers.some(({ status }) => status !== 'partial'))
      .map(({ line }) => line),
  );

  const errors = new Set(findings.filter(({ severity }) => severity === 'error').map(({ line }) => line));

  const tally = new Tally();
  probes.forEach(({ key }, index) => {
    if (exists[index] === false && errors.has(index + 1)) missingAsErrors++;
    if (exists[index] !== null) tally.add(key, !exists[index], reported.has(index + 1));
  });
  return [engine.name, tally];
}

// A function's body cannot hold a hashbang or the syntax of modules.
const snippets = Object.entries(EXAMPLES)
  .map(([key, example]): [string, string] => [key, withoutMarks(example)])
  .filter(([, script]) => !/^#!|\b(?:import(?![(.])|import\.meta|export)\b/.test(script));
await compareSyntax('One script for each syntax key', new Map(snippets));
await compareSyntax('Real scripts', realScripts());

const members = new Map<string, Tally>();
for (const engine of ENGINES) members.set(...(await compareMembers(engine)));
printTallies(['Globals and members', 'Reported, of the missing', 'Reported, of the present'], members);
console.log(`Of the missing ones, reported as errors: ${missingAsErrors}`);
