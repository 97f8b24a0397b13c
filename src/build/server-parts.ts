// The part of a script that stays on the server, while the rest of it ships.
import { SERVER_FUNCTIONS, type AnalysedFile, type Link } from '../model/analysis.js';
import type { ServerCode } from './server-signs.js';

/** What a framework takes out of a script's bundle: server functions, and some exports of a route. */
export interface ServerPart {
  code: ServerCode;
  /** Whether it has a use or an import, or alone leads to it. */
  holds: (place: Pick<Link, 'start' | 'exports'>) => boolean;
}

const ROUTE_EXPORT =
  /^(?:default|client[A-Z]\w+|meta|links|handle|shouldRevalidate|Layout|ErrorBoundary|HydrateFallback)$/;

export function serverPartOf(
  { analysis: { serverCode } }: AnalysedFile,
  code: ServerCode = { tool: 'Node.js', source: 'a server function' },
  serverExports?: RegExp,
): ServerPart | undefined {
  const holds: ServerPart['holds'] = ({ start, exports }) =>
    (serverCode?.some((range) => range.start <= start && start < range.end) ||
      exports?.every((name) => name === SERVER_FUNCTIONS || serverExports?.test(name))) ??
    false;
  return (serverCode ?? serverExports) ? { code, holds } : undefined;
}

/** Whether a file among the routes has only other exports than those of a route. */
export function isHelper({ analysis }: AnalysedFile, serverExports: RegExp): boolean {
  const { exports, stars = [] } = analysis.outlines?.[0] ?? {};
  const names = [...(exports?.keys() ?? [])];
  const isForRouter = (name: string): boolean => serverExports.test(name) || ROUTE_EXPORT.test(name);
  return names.length > 0 && stars.length === 0 && !names.some(isForRouter);
}
