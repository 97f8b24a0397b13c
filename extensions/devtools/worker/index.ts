// What the panel can ask of the worker. Each request stands alone; only analyses are kept between them.
import { messageOf } from '../../../src/model/user-error.js';
import { formatReport } from '../../../src/report/index.js';
import type { CheckRequest } from '../model.js';
import { absentFiles, check } from './check.js';
import { findingsView } from './findings-view.js';
import { overview } from './overview.js';

const services = {
  absentFiles,
  /** The markup of both panes. */
  async showTargets(request: CheckRequest): Promise<{ overview: string; findings: string }> {
    const report = await check(request);
    return { overview: overview(report, request).source, findings: findingsView(report, request).source };
  },
  async showRelease(request: CheckRequest): Promise<string> {
    return findingsView(await check(request), request).source;
  },
  async format(request: CheckRequest, format: 'json' | 'html'): Promise<string> {
    return formatReport(await check(request), format);
  },
};

export type Services = typeof services;
export type Call = { name: keyof Services; values: unknown[] };
export type Reply = { result: unknown } | { failure: string };

addEventListener('message', ({ data: { name, values }, ports: [port] }: MessageEvent<Call>) => {
  const reply = (message: Reply): void => port!.postMessage(message);
  (services[name] as (...values: unknown[]) => Promise<unknown>)(...values).then(
    (result) => reply({ result }),
    (error) => reply({ failure: messageOf(error) }),
  );
});
