import { basename } from 'node:path';
import { loadGraph, resultPicture, resultSheets, writeTable, type GraphEntry } from '@divmatch/formats';
import { InputError } from '@divmatch/graph';
import { OutputFile } from '../frame/output-file.js';
import { outputFormat, RESULT_FORMATS } from '../frame/output-format.js';
import type { Job, Result } from './job.js';

/** The file of `--out`. JSON is written as it comes; a table or a picture is held until the end. */
export class ResultFile {
  readonly saveAs: Job['saveAs'];
  private readonly format: (typeof RESULT_FORMATS)[number];
  private readonly file: OutputFile;
  private readonly results: Result[] = [];
  private pictured: GraphEntry | undefined;

  constructor(
    private readonly path: string,
    inputs: readonly (string | undefined)[],
  ) {
    this.file = new OutputFile(path, inputs);
    this.format = outputFormat(path, RESULT_FORMATS);
    this.saveAs = this.format === 'json' ? 'json' : 'table';
  }

  /** Announces a graph that will be solved. A picture refuses the second. */
  expect(entry: GraphEntry): void {
    if (this.format === 'json' || this.format === 'csv' || this.format === 'xlsx') return;
    if (this.pictured) {
      throw new InputError(
        `a picture shows one graph, but ${entry.file} has several: save as .json, .csv or .xlsx, or pick a graph, as in "sed -n 3p FILE | divmatch solve - --out X.svg"`,
        { file: this.path },
      );
    }
    this.pictured = entry;
  }

  add({ json, result }: { json?: string; result?: Result }): void {
    if (json) this.file.write(`${json}\n`);
    if (result) this.results.push(result);
  }

  async commit(): Promise<void> {
    // A shard without graphs still replaces the results of an earlier run.
    this.file.write(await this.heldContent());
    this.file.commit();
  }

  private async heldContent(): Promise<string | Uint8Array> {
    const { format, pictured, results } = this;
    if (format === 'json') return '';
    if (format === 'csv' || format === 'xlsx') return writeTable(resultSheets(results), format);
    if (!pictured) throw new InputError('there is no graph to draw', { file: this.path });
    const title = `Matchings of ${basename(pictured.file ?? 'a graph')}`;
    return resultPicture(results[0], loadGraph(pictured), format, { title });
  }
}
