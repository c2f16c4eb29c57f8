import { writeSync } from 'node:fs';
import { peakMegabytes } from './harness.js';

// The other end of `inChild`: calls one export of a module, and prints its answer with the peak memory.
const [moduleUrl, exportName, argument] = process.argv.slice(2);
const answer = await (await import(moduleUrl))[exportName](JSON.parse(argument));
writeSync(1, JSON.stringify({ peakMegabytes: peakMegabytes(), ...answer }));
// Node can deadlock as it shuts down while its compiler is busy (nodejs/node issue 54918), so it gets no chance to.
process.kill(process.pid, 'SIGKILL');
