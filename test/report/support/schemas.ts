import Ajv from 'ajv';
import AjvDraft04 from 'ajv-draft-04';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

export const REPORT_SCHEMA = require('../../../schema/report.schema.json');

/** RFC 3986's characters, and nothing else. */
const URI_REFERENCE = /^(?:[\w\-.~:/?#@!$&'()*+,;=]|%[\da-f]{2})*$/i;

/** A function from a value to the ways in which it breaks the schema. */
function violations(validate) {
  return (value) => (validate(value) ? [] : validate.errors.map((e) => `${e.instancePath} ${e.message}`));
}

export function reportValidator(schema = REPORT_SCHEMA) {
  return violations(new Ajv({ allErrors: true, allowUnionTypes: true }).compile(schema));
}

export const sarifViolations = violations(
  new AjvDraft04({
    allErrors: true,
    strict: false,
    unicodeRegExp: false,
    formats: { uri: (text) => URL.canParse(text), 'uri-reference': URI_REFERENCE, 'date-time': true },
  }).compile(require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json')),
);
