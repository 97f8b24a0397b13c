export type Compiler = 'babel' | 'swc' | 'typescript' | 'esbuild' | 'oxc';

export interface ScriptLowering {
  /** The name of Babel's plugin, without `transform-`. */
  name: string;
  /** The year of the edition that added the syntax. */
  edition: number;
  /** Below `javascript.`; `*` matches any run of characters. The first decides whether a target needs it. */
  keys: string[];
  by: readonly Compiler[];
  /** The syntax that it is rewritten to, where some browsers lack that too. */
  becomes?: string;
}

const ALL: Compiler[] = ['babel', 'swc', 'typescript', 'esbuild', 'oxc'];
/** esbuild refuses most ES2015 syntax when asked for ES5, and Oxc cannot be asked. */
const TO_ES5: Compiler[] = ['babel', 'swc', 'typescript'];
const TO_ES5_AND_ESBUILD: Compiler[] = [...TO_ES5, 'esbuild'];
/** The others at most move a pattern into `new RegExp()`, where it fails when it runs. */
const REGEX: Compiler[] = ['babel'];
const REGEX_AND_SWC: Compiler[] = ['babel', 'swc'];
/** For syntax that no edition has yet. */
const NEXT = 9999;

const row = (
  name: string,
  edition: number,
  by: Compiler[],
  keys: string,
  becomes?: string,
): ScriptLowering => ({
  name,
  edition,
  by,
  keys: keys.split(/\s+/),
  becomes,
});

/** No compiler lowers what has no row: lookbehind, BigInt, the `d` and `y` flags, top-level await, `import()`. */
export const SCRIPT_LOWERINGS: readonly ScriptLowering[] = [
  row('arrow-functions', 2015, TO_ES5_AND_ESBUILD, 'functions.arrow_functions'),
  row('block-scoped-functions', 2015, TO_ES5, 'functions.block_level_functions'),
  row('block-scoping', 2015, TO_ES5, 'statements.let statements.const statements.block'),
  row(
    'classes',
    2015,
    TO_ES5,
    'statements.class operators.class classes.constructor classes.extends classes.static functions.method_definitions operators.super',
  ),
  row(
    'computed-properties',
    2015,
    TO_ES5,
    'operators.object_initializer.computed_property_names functions.*et.computed_property_names',
  ),
  row(
    'destructuring',
    2015,
    TO_ES5,
    'operators.destructuring operators.destructuring.computed_property_names operators.destructuring.rest_in_arrays',
  ),
  row('for-of', 2015, TO_ES5, 'statements.for_of'),
  row('literals', 2015, TO_ES5_AND_ESBUILD, 'grammar.binary_numeric_literals grammar.octal_numeric_literals'),
  row('new-target', 2015, TO_ES5, 'operators.new_target'),
  row(
    'parameters',
    2015,
    TO_ES5,
    'functions.default_parameters functions.default_parameters.* functions.rest_parameters*',
  ),
  row(
    'regenerator',
    2015,
    TO_ES5,
    'statements.generator_function operators.generator_function operators.yield*',
  ),
  row('shorthand-properties', 2015, TO_ES5, 'operators.object_initializer.shorthand_method_names'),
  row(
    'shorthand-properties',
    2015,
    TO_ES5_AND_ESBUILD,
    'operators.object_initializer.shorthand_property_names',
  ),
  row(
    'spread',
    2015,
    TO_ES5,
    'operators.spread.spread_in_function_calls operators.spread.spread_in_arrays functions.arguments.@@iterator',
  ),
  row('template-literals', 2015, TO_ES5_AND_ESBUILD, 'grammar.template_literals grammar.template_literals.*'),
  row('unicode-escapes', 2015, TO_ES5_AND_ESBUILD, 'grammar.unicode_point_escapes'),
  row('unicode-regex', 2015, REGEX, 'builtins.RegExp.unicode regular_expressions.character_escape.unicode'),
  row('exponentiation-operator', 2016, ALL, 'operators.exponentiation operators.exponentiation_assignment'),
  row(
    'async-to-generator',
    2017,
    ALL,
    'statements.async_function operators.async_function operators.await functions.method_definitions.async_methods',
    'statements.generator_function',
  ),
  row(
    'async-generator-functions',
    2018,
    ALL,
    'statements.async_generator_function operators.async_generator_function functions.method_definitions.async_generator_methods statements.for_await_of',
    'statements.async_function',
  ),
  row(
    'template-literals',
    2018,
    ['typescript', 'esbuild'],
    'grammar.template_literals.template_literal_revision',
  ),
  row('dotall-regex', 2018, REGEX, 'builtins.RegExp.dotAll'),
  row(
    'named-capturing-groups-regex',
    2018,
    REGEX_AND_SWC,
    'regular_expressions.named_capturing_group regular_expressions.named_backreference',
  ),
  row(
    'object-rest-spread',
    2018,
    ALL,
    'operators.spread.spread_in_object_literals operators.destructuring.rest_in_objects',
  ),
  row('unicode-property-regex', 2018, REGEX, 'regular_expressions.unicode_character_class_escape'),
  row('json-strings', 2019, ['babel', 'swc', 'esbuild', 'oxc'], 'builtins.JSON.json_superset'),
  row('optional-catch-binding', 2019, ALL, 'statements.try_catch.optional_catch_binding'),
  row('export-namespace-from', 2020, ALL, 'statements.export.namespace'),
  row('nullish-coalescing-operator', 2020, ALL, 'operators.nullish_coalescing'),
  row('optional-chaining', 2020, ALL, 'operators.optional_chaining'),
  row(
    'logical-assignment-operators',
    2021,
    ALL,
    'operators.logical_or_assignment operators.logical_and_assignment',
  ),
  row(
    'logical-assignment-operators',
    2021,
    ALL,
    'operators.nullish_coalescing_assignment',
    'operators.nullish_coalescing',
  ),
  row('numeric-separator', 2021, ALL, 'grammar.numeric_separators'),
  row('class-properties', 2022, ALL, 'classes.public_class_fields'),
  row('class-properties', 2022, ALL, 'classes.static.class_fields'),
  row('class-properties', 2022, ALL, 'classes.private_class_fields'),
  row(
    'class-static-block',
    2022,
    ['babel', 'swc'],
    'classes.static.initialization_blocks',
    'classes.private_class_fields',
  ),
  row('class-static-block', 2022, ['typescript', 'esbuild', 'oxc'], 'classes.static.initialization_blocks'),
  row('private-methods', 2022, ALL, 'classes.private_class_methods'),
  row('private-property-in-object', 2022, ALL, 'classes.private_class_fields_in'),
  row('unicode-sets-regex', 2024, REGEX_AND_SWC, 'builtins.RegExp.unicodeSets', 'builtins.RegExp.unicode'),
  row(
    'duplicate-named-capturing-groups-regex',
    2025,
    REGEX_AND_SWC,
    'regular_expressions.named_capturing_group.duplicate_named_capturing_groups',
  ),
  row('regexp-modifiers', 2025, REGEX_AND_SWC, 'regular_expressions.modifier'),
  row('explicit-resource-management', NEXT, ALL, 'statements.using'),
  row('explicit-resource-management', NEXT, ALL, 'statements.await_using'),
];

/** A minifier prints a number in its shortest form, and so does esbuild always. */
export const MINIFIED_AWAY: readonly string[] = ['numeric-separator'];

/** Compilers print code anew, and never with these. */
export const NEVER_PRINTED: readonly string[] = [
  'grammar.trailing_commas.trailing_commas_in_functions',
  'grammar.trailing_commas.trailing_commas_in_dynamic_import',
];

/** SWC learnt these between 1.15.11 and 1.16.31. The copies inside Next.js and Parcel are not counted on for them. */
export const REGEX_TRANSFORMS: readonly string[] = ['*-regex', 'regexp-*'];
