import type { Example } from '../form/examples.js';

export const DEFAULTS = {
  graph: '',
  count: '2',
  prefer: '',
  within: '10',
  unit: 'percent',
  kind: 'maximum',
  measure: 'symmetric-difference',
  objective: 'sum',
  graphNumber: '1',
  timeLimit: '10',
  seed: '1',
};

export const EXAMPLES: Example[] = [
  {
    label: 'Cost table',
    values: {
      graph: `\tBar\tKitchen\tTill\tStock\tDoor
Mara\t4\t6\t5\t\t7
Noor\t5\t4\t\t6\t6
Otto\t\t5\t4\t5\t8
Pia\t6\t\t5\t4\t5
Ravi\t5\t7\t6\t5\t4`,
      count: '3',
      prefer: 'min-cost',
      within: '25',
      unit: 'percent',
    },
  },
  {
    label: 'Room-mates',
    values: {
      graph: `Amara,Ben
Amara,Chloé
Ben,Chloé
Ben,Dev
Chloé,Elif
Dev,Elif
Dev,Finn
Elif,Grace
Finn,Grace
Finn,Hiro
Grace,Hiro
Hiro,Inés
Inés,Jonas`,
      count: '2',
      prefer: '',
    },
  },
  { label: 'Petersen', values: { graph: 'IheA@GUAo', count: '2', prefer: '' } },
];
