import { READING_SETTINGS, type ReadingSetting, type SettingName } from '../reading-settings.js';
import { bind, Choice, Field, Section } from './controls.js';
import { useFormContext } from './use-form.js';

/** The settings for a source that was misread. They unfold when a mistake names one. */
export function ReadingPanel({ source, names }: { source: string; names: readonly SettingName[] }) {
  const form = useFormContext();
  const { values, files } = form.draft;
  if (!files[source] && ![source, ...names].some((name) => values[name])) return null;
  const isNeeded = Object.values(form.reading.mistakes).some((mistake) => mistake?.needsSetting);
  return (
    <Section title="How it is read" fields={names} isNeeded={isNeeded} isMinor>
      {names.map((name) => {
        const { label, choices, placeholder }: ReadingSetting = READING_SETTINGS[name];
        return choices ? (
          <Choice name={name} label={label} choices={{ '': 'Automatic', ...choices }} />
        ) : (
          <Field name={name} label={label}>
            <input placeholder={placeholder} autocomplete="off" {...bind(form, name)} />
          </Field>
        );
      })}
    </Section>
  );
}
