/** Files whose reading depends on detection, or on where they lie. */
import { gzipSync } from 'node:zlib';

const lines = (...texts: string[]) => texts.map((text) => `${text}\n`).join('');
const many = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

export const FILES = {
  'people.csv': lines(
    'id,name,team,score',
    '1,Ann,a,10',
    '2,Bob,a,30',
    '3,"Cy, Jr.",b,20',
    '4,"D ""Dee""",b,',
    '5,Eve,b,50',
  ),
  'headless.tsv': lines('1\ttrue\t2024-03-05', '2\tFALSE\t2024-03-06'),
  'german.csv': lines('Tag;Betrag;Menge', '31.01.2024;1.234,50;1.000', '01.02.2024;\u22127,25;12'),
  'markers.csv': lines('n,x,day,text', '1, 2.5 ,2024-01-02,NA', 'NA,N/A,null,-', '"1,200",inf,2024/1/3,', '4,NaN,-,x'),
  'times.csv': lines(
    'iso,us,named,zoned',
    '2024-03-05 01:02:03.5,3/25/2024 1:05 PM,5 Mar 2024,2024-03-05T10:00:00+02:00',
    '2024-03-06,12/1/2024 12:10:09 AM,"December 25, 2023",2024-03-05 10:00Z',
  ),
  'breaks.csv': lines('id,note', '1,"two', 'lines"', '2,plain'),
  'titled.csv': lines('Sales report', 'Printed on Monday', '', 'item,qty,price', 'pen,2,1.5', 'ink,3,2.5', 'pad,4,3.5'),
  'repeats.csv': lines('id,name', '1,a', '2,b', 'id,name', '3,c'),
  'wide.csv': Buffer.from(`\ufeff${lines('id\tcity', '1\tZürich', '2\t東京')}`, 'utf16le'),
  'windows.csv': Buffer.from('id,text\r\n1,caf\xe9 \x80 5\r\n2,\x93q\x94\r\n', 'latin1'),
  'marked.csv': `\ufeff${lines('id,name', '1,a')}`,
  'ragged.csv': lines('a,b,c', '1,2,3', '4,5', '6,7,8', '9,10,11,12', '13,14,15'),
  'names.csv': lines("a.b,it's,`x`,${env:HOME},,a.b", '1,2,3,4,5,6'),
  "it's [1] 100%.csv": lines('id,name', '1,a'),
  'packed.csv.gz': gzipSync(lines('id,name', '1,a', '2,b')),
  'late.csv': lines(
    'id,n',
    many(150_000, (index) => `${index},${index % 7}`),
    '150000,0.5',
  ),
  'mixed/1.csv': lines('id,name', '1,a'),
  'mixed/2.csv': lines('name;extra;id', 'b;true;2'),
  'parts/year=2023/city=a%20b/0.csv': lines('id,n', '1,10'),
  'parts/year=2024/city=c/0.csv': lines('id,n', '2,20'),
  'events.jsonl': lines('{"id":1,"user":{"tags":["a"]},"v":1}', '{"id":2,"user":null,"v":"x"}'),
  'array.json': lines('[', '  {"id": 1, "a b": [1.5]},', '  // a remark', '  {"id": 2}', ']'),
  'late.jsonl': lines(
    many(150_000, (index) => `{"id":${index}}`),
    '{"id":0.5,"extra":true}',
  ),
  'wide.jsonl': Buffer.from(lines('{"city":"Zürich"}', '{"city":"Oslo"}'), 'utf16le'),
  'broken.jsonl': lines('{"id":1}', '{"id":', '{"id":3}'),
};

/** Spark reads only the first of several values, ignores some names, and cannot skip the titles of several files. */
export const UNREADABLE = {
  'stream.json': lines('{', '"id": 1', '}', '{', '"id": 2', '}'),
  '_hidden.csv': FILES['people.csv'],
  'reports/1.csv': FILES['titled.csv'],
  'reports/2.csv': FILES['titled.csv'],
};
