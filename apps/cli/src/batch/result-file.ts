import { resultSheets, writeTable } from '@divmatch/formats';
import { OutputFile, outputFormat, type OutputFormat } from '../frame/output-file.js';
import type { Job, Result } from './job.js';

/** The file of `--out`. JSON is written as it comes; a table is held until the end. */
export class ResultFile {
  readonly saveAs: Job['saveAs'];
  private readonly format: OutputFormat;
  private readonly file: OutputFile;
  private readonly results: Result[] = [];

  constructor(path: string, inputs: readonly (string | undefined)[]) {
    this.file = new OutputFile(path, inputs);
    this.format = outputFormat(path);
    this.saveAs = this.format === 'json' ? 'json' : 'table';
  }

  add({ json, result }: { json?: string; result?: Result }): void {
    if (json) this.file.write(`${json}\n`);
    if (result) this.results.push(result);
  }

  async commit(): Promise<void> {
    // A shard without graphs still replaces the results of an earlier run.
    this.file.write(this.format === 'json' ? '' : await writeTable(resultSheets(this.results), this.format));
    this.file.commit();
  }
}
