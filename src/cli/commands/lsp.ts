import { Command } from 'commander';

export function createCommand(): Command {
  return new Command('compat-check lsp')
    .description('Runs a language server on standard input and output.')
    .option('--stdio', 'accepted for clients that always pass it')
    .option('--clientProcessId <id>', 'exit when this process does')
    .action(async () => {
      const { serve } = await import('../../lsp/server.js');
      serve(process.stdin, process.stdout);
    });
}
