export interface ReadingSetting {
  readonly label: string;
  /** By value. Without choices, the setting is typed. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly placeholder?: string;
}

/** The command line's reading flags, under the same names. An empty value leaves the matter to be detected. */
export const READING_SETTINGS = {
  header: { label: 'First row', choices: { true: 'Headings', false: 'Data' } },
  delimiter: {
    label: 'Separator',
    choices: { comma: 'Comma', semicolon: 'Semicolon', tab: 'Tab', space: 'Space', none: 'None' },
  },
  columns: { label: 'Columns', placeholder: 'Headings or numbers' },
  sheet: { label: 'Sheet', placeholder: 'The first' },
  decimal: { label: 'Decimal mark', choices: { point: 'Point', comma: 'Comma' } },
  names: { label: 'Ann and ann', choices: { exact: 'Two names', 'ignore-case': 'One name' } },
  encoding: { label: 'Encoding', placeholder: 'Such as windows-1250' },
  format: { label: 'Layout', choices: { edges: 'List of pairs', table: 'Table' } },
  duplicates: {
    label: 'Repeated pairs',
    choices: { min: 'Lowest', max: 'Highest', sum: 'Sum', first: 'First', last: 'Last' },
  },
  bipartite: { label: 'Two columns', choices: { true: 'Two separate sides' } },
  mutual: { label: 'One-way pairs', choices: { true: 'Leave out' } },
} satisfies Record<string, ReadingSetting>;

export type SettingName = keyof typeof READING_SETTINGS;
