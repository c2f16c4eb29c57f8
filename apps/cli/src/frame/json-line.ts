/** JSON on one line. Controls that JSON allows unescaped are escaped too, as a terminal would obey them. */
export function jsonLine(value: unknown): string {
  const escape = (control: string) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escape);
}
