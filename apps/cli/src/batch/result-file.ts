import { basename } from 'node:path';
import { loadGraph, resultSheets, writeTable, type GraphEntry } from '@divmatch/formats';
import { resultPicture } from '@divmatch/report';
import { InputError } from '@divmatch/graph';
import { OutputFile } from '../frame/output-file.js';
import { outputFormat, RESULT_FORMATS } from '../frame/output-format.js';
import type { ReplyForm, Result } from './reply.js';

const RESULTS_PER_CSV_WRITE = 500;

/** The file of `--out`. JSON and CSV are written as they come; a workbook or a picture is held until the end. */
export class ResultFile {
  readonly saveAs: ReplyForm['saveAs'];
  private readonly format: (typeof RESULT_FORMATS)[number];
  private readonly file: OutputFile;
  private readonly results: Result[] = [];
  private namesGraphs = false;
  private hasCsvHeader = false;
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

  async add(
    { json, result }: { json: string | undefined; result: Result | undefined },
    isOneOfMany: boolean,
  ): Promise<void> {
    this.namesGraphs = isOneOfMany;
    if (this.format === 'csv' && this.results.length === RESULTS_PER_CSV_WRITE)
      this.file.write(await this.heldCsv());
    if (json) this.file.write(`${json}\n`);
    if (result) this.results.push(result);
  }

  async commit(): Promise<void> {
    // A shard without graphs still replaces the results of an earlier run.
    this.file.write(await this.heldContent());
    this.file.commit();
  }

  /** Files of many graphs number their vertices, so no later part starts with a byte-order mark. */
  private async heldCsv(): Promise<string | Uint8Array> {
    const [{ rows }] = resultSheets(this.results.splice(0), { namesGraphs: this.namesGraphs });
    const unwritten = this.hasCsvHeader ? rows.slice(1) : rows;
    this.hasCsvHeader = true;
    return unwritten.length > 0 ? writeTable(unwritten, 'csv') : '';
  }

  private async heldContent(): Promise<string | Uint8Array> {
    const { format, pictured, results, namesGraphs } = this;
    if (format === 'json') return '';
    if (format === 'csv') return this.heldCsv();
    if (format === 'xlsx') return writeTable(resultSheets(results, { namesGraphs }), format);
    if (!pictured) throw new InputError('there is no graph to draw', { file: this.path });
    const title = `Matchings of ${basename(pictured.file ?? 'a graph')}`;
    return resultPicture(results[0], loadGraph(pictured), format, { title });
  }
}
