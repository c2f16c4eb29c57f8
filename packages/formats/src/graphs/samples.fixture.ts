export const matrix = (kind, rest) => `%%MatrixMarket matrix ${kind}\n% note\n${rest}`;
export const graphml = (inner) => `<?xml version="1.0"?>\n<graphml>
<key id="n" for="node" attr.name="label"/><key id="w" for="edge" attr.name="weight"><default>1</default></key>
<graph edgedefault="directed">${inner}</graph></graphml>`;

// The first two lines are the examples of the formats' specification.
export const samples = [
  ['DQc', '0-2 1-3 0-4 3-4'],
  [':Fa@x^', '0-1 0-2 1-2 5-6'],
  [':Fa@x^~', '0-1 0-2 1-2 5-6'],
  ['>>graph6<<A_\r\n', '0-1'],
  [`~??~_${'?'.repeat(325)}`, '0-1'],
  ['&AW', '0-1'],
  ['c hello\np edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ns 11', '1-2 2-3'],
  ['p sp 3 2\na 1 2 7\na 3 2 -1.5', '1-2:7 3-2:-1.5'],
  ['p tw 4 2\n1 2\nc between\n2 3', '1-2 2-3'],
  [matrix('coordinate pattern symmetric', '3 3 3\n1 1\n2 1\n3 2'), '2-1 3-2'],
  [matrix('coordinate real general', '2 3 2\n1 1 .5\n2 3 1D2'), 'r1-c1:0.5 r2-c3:100'],
  [matrix('array integer general', '2 2\n1\n2\n0\n4'), 'r1-c1:1 r2-c1:2 r2-c2:4'],
  [matrix('array real symmetric', '3 3\n0\n5\n0\n0\n6\n0'), '2-1:5 3-2:6'],
  ['*Vertices 3\n1 "A b" 0.1 0.2\n2 c\n3 "d"\n*Arcs\n1 2 4 c Red\n*Edges\n2 3', 'A b-c:4 c-d:1'],
  ['*Network x\n*vertices 3\n*Edgeslist\n1 2 3\n*Partition p\n*Vertices 3\n1\n1\n2', '1-2 1-3'],
  ['*Vertices 2\n1 "a  &#34;b&#34; & c"\n2 "d"\n*Arcslist :1 "likes"\n1 -2', 'a  "b" & c-d'],
  [matrix('array unsigned-integer symmetric', '2 2\n0\n5\n0'), '2-1:5'],
  ['p ocr 1 2 2\n1 2\n1 3', '1-2 1-3'],
  ['p min 2 1\nn 1 5\na 1 2 0 9 4', '1-2:4'],
  [
    '{"nodes":[{"id":"a","key":1},{"id":"b","key":1}],"links":[{"source":0,"target":1,"distance":2}]}',
    'a-b:2',
  ],
  ['[{"u":"a","v":"b","value":"friend"}]', 'a-b'],
  ['```json\n[["from","to"],["a","b"]]\n```', 'a-b'],
  [
    graphml(
      '<node id="1"><data key="d"><y:ShapeNode><y:NodeLabel>a<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node><node id="2"><data key="n">b</data><port name="p"/></node><edge source="1" target="2" targetport="p"/>',
    ),
    'a-b:1',
  ],
  ['*Vertices 3 1\n*Matrix\n2 3', '1-2:2 1-3:3'],
  [
    'Creator "x"\ngraph\n[ edge [ source 1 target 2 value 3 ]\nnode [ id 1 label "Zo&euml; ]" graphics [ id 9 ] ] # c\nnode [ id 2 label "&#66;o" ] ]',
    'Zoë ]-Bo:3',
  ],
  ['graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 1 target 2 ] ]', '1-2'],
  [
    graphml(
      '<node id="1"><data key="n">a&amp;b</data></node><node id="2"><data key="n"><![CDATA[c]]></data></node><edge source="1" target="2"/>',
    ),
    'a&b-c:1',
  ],
  [
    graphml(
      '<node id="a"><graph><node id="b"/></graph></node><edge source="a" target="b"><data key="w">2</data></edge>',
    ),
    'a-b:2',
  ],
  [
    '{"graph":{},"nodes":[{"id":"__proto__"},{"id":2}],"edges":[{"source":"__proto__","target":2,"weight":3,"key":0}]}',
    '__proto__-2:3',
  ],
  ['{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":0,"value":2}]}', 'b-a:2'],
  [
    '{"options":{"type":"mixed"},"nodes":[{"key":"1","attributes":{"label":"a"}},{"key":"2","attributes":{"label":"b"}}],"edges":[{"source":"1","target":"2","attributes":{"weight":5}}]}',
    'a-b:5',
  ],
  ['[["007","1e3",2],\n["1e3",4,{"weight":3}]]', '007-1e3:2 1e3-4:3'],
  ['source;target;weight\n"a b";c;1,5\nc;d;2', 'a b-c:1.5 c-d:2'],
  [',x,y\na,1,\nb,2,3', 'a-x:1 b-x:2 b-y:3'],
];
