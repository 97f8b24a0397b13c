import type { Call, Reply, Services } from '../worker/index.js';

/** The engine runs there, so that the panel answers while megabytes are parsed. */
const worker = new Worker('worker.js', { type: 'module' });

const failed = new Promise<never>((_, reject) => {
  worker.addEventListener('error', ({ message }) =>
    reject(new Error(`The check stopped (${message ?? 'it could not start'}). Close and reopen DevTools.`)),
  );
});

export function callWorker<Name extends keyof Services>(
  name: Name,
  ...values: Parameters<Services[Name]>
): Promise<Awaited<ReturnType<Services[Name]>>> {
  const { port1, port2 } = new MessageChannel();
  const replied = new Promise<Awaited<ReturnType<Services[Name]>>>((resolve, reject) => {
    port1.onmessage = ({ data }: MessageEvent<Reply>) => {
      port1.close();
      if ('failure' in data) reject(new Error(data.failure));
      else resolve(data.result as Awaited<ReturnType<Services[Name]>>);
    };
  });
  worker.postMessage({ name, values } satisfies Call, [port2]);
  return Promise.race([replied, failed]);
}
