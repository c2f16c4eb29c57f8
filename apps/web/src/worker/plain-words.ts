import { READING_SETTINGS, type ReadingSetting, type SettingName } from '../reading-settings.js';

const SETTING_NAMES = Object.keys(READING_SETTINGS).join('|');
const FLAG = new RegExp(`(?:\\b([Gg]ive|[Pp]ass) )?--(no-)?(${SETTING_NAMES})\\b( [\\w,-]*\\w)?`, 'g');
const TERMS: [jargon: RegExp, plain: string][] = [
  [/\ban edge list\b/g, 'a list of pairs'],
  [/\bedge list\b/g, 'list of pairs'],
  [/\ban edge\b/g, 'a pair'],
  [/\bedge(s?)\b/g, 'pair$1'],
  [/\bvertices\b/g, 'names'],
  [/\bvertex\b/g, 'name'],
  [/\broster\b/g, 'list of people'],
];

function nameSetting(
  _: string,
  verb: string | undefined,
  negation: string | undefined,
  name: SettingName,
  next = '',
) {
  const { label, choices = {} }: ReadingSetting = READING_SETTINGS[name];
  const word = next.trim();
  const value = Object.hasOwn(choices, word) ? choices[word] : /^\d+,/.test(word) ? word : undefined;
  const shown = value ?? choices[String(!negation)];
  const lead = verb ? (/^[GP]/.test(verb) ? 'Choose ' : 'choose ') : '';
  return `${lead}“${label}${shown ? `: ${shown}` : ''}”${value ? '' : next}`;
}

/** A reader's message with the page's settings for its flags, and everyday words. Quotations stay as they are. */
export function plainWords(message: string): { text: string; needsSetting: boolean } {
  let needsSetting = false;
  const parts = message.split(/("[^"]*")/).map((part, index) => {
    if (index % 2 === 1) return part;
    const named = part.replace(FLAG, nameSetting);
    needsSetting ||= named !== part;
    return TERMS.reduce((text, [jargon, plain]) => text.replace(jargon, plain), named);
  });
  const text = parts.join('');
  return {
    text: text.charAt(0).toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? '' : '.'),
    needsSetting,
  };
}
