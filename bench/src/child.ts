import { writeSync } from 'node:fs';

// The other end of `inChild`: calls one export of a module, and prints its answer with the peak memory.
const [moduleUrl, exportName, argument] = process.argv.slice(2);
const answer = await (await import(moduleUrl))[exportName](JSON.parse(argument));
writeSync(1, JSON.stringify({ ...answer, peakMegabytes: Math.round(process.resourceUsage().maxRSS / 1024) }));
