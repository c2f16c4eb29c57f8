import { Choice, NumberField, Section } from '../form/controls.js';
import { Examples } from '../form/examples.js';
import { ReadingPanel } from '../form/reading-panel.js';
import { SourceField } from '../form/source-field.js';
import { useForm } from '../form/use-form.js';
import { Workspace } from '../run/workspace.js';
import { columnField, DEFAULTS, EXAMPLES } from './fields.js';

const TEXTS = {
  title: 'Rotate pairs',
  lead: 'Pair people round after round, so that they meet someone new as often as possible.',
  action: 'Make the schedule',
  result: 'Schedule',
  promise: 'You will see every round, who meets whom, and whether any schedule could have fewer repeats.',
};

export function RotateView() {
  const form = useForm('rotate', DEFAULTS);
  return (
    <Workspace form={form} texts={TEXTS} example={EXAMPLES[0]}>
      <SourceField
        name="roster"
        label="People"
        hint="One name on each line, or a table with a “name” column."
        placeholder={'Amara\nBen\nChloé\nDev'}
        rows={8}
      />
      <Examples source="roster" examples={EXAMPLES} />
      <ReadingPanel
        source="roster"
        names={['header', 'delimiter', 'columns', 'sheet', 'names', 'decimal', 'encoding']}
      />
      <div class="row">
        <NumberField name="rounds" label="Rounds" />
        <Choice
          name="odd"
          label="Someone left over"
          choices={{ trio: 'Joins a pair', 'sit-out': 'Sits out' }}
        />
      </div>
      {form.reading.columns?.map((column) => (
        <Choice
          key={column}
          name={columnField(column)}
          label={
            /^\d+$/.test(column) ? `People alike in column ${column}` : `People with the same “${column}”`
          }
          choices={{
            '': 'May meet anyone',
            apart: 'Never meet each other',
            together: 'Meet only each other',
          }}
        />
      ))}
      <Section title="Earlier rounds" fields={['history']}>
        <SourceField
          name="history"
          label="History"
          hint="Last term’s Excel or CSV download, or rows of a round and who met. The new rounds are numbered on from it."
          placeholder={'1, Amara, Ben\n1, Chloé, Dev'}
        />
      </Section>
      <Section title="Rules" fields={['avoid', 'allowed', 'absent', 'pins', 'cooldown']}>
        <SourceField
          name="avoid"
          label="Pairs that must never meet"
          hint="Two names on each line."
          placeholder="Ben, Dev"
        />
        <SourceField
          name="allowed"
          label="The only pairs that may meet"
          hint="Two names on each line, and perhaps a number: higher is preferred."
          placeholder="Amara, Dev, 3"
        />
        <SourceField
          name="absent"
          label="Absences"
          hint="A name, then a round or a range."
          placeholder="Chloé, 2-3"
        />
        <SourceField
          name="pins"
          label="Fixed pairs"
          hint="A round, then two names."
          placeholder="1, Amara, Dev"
        />
        <NumberField name="cooldown" label="Rounds to wait before a pair meets again" />
      </Section>
      <Section title="More options" fields={['timeLimit', 'seed']}>
        <NumberField name="timeLimit" label="Longest search, in seconds" />
        <NumberField name="seed" label="Shuffle number" hint="Another number gives another schedule." />
      </Section>
    </Workspace>
  );
}
