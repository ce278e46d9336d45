// The byte loops behind the CSV, JSON and text sources. `src/formats/lines/scanner.ts` is their TypeScript face.
export { allocate, countLines, lineEnd, setScratchDistance } from './scan/bytes';
export { endsOf, hasNulls, newColumn, nullsOf, setZone, startsOf, takeWideFlag, valuesOf, wideOf } from './scan/column';
export { cellEnd, cellStart, findCell, readColumn, setCellRules } from './scan/csv-cells';
export { setAlignment } from './scan/csv-aligned';
export {
  commentCount,
  setHabits,
  oddCount,
  recordsEnd,
  repeatCount,
  setDialect,
  setHeader,
  setRecordTable,
  tokenize,
} from './scan/csv-records';
export {
  addField,
  fullList,
  lengthOf,
  readObjects,
  setElement,
  setOpen,
  stoppedAt,
  valueEnd,
  valuesEnd,
} from './scan/json';
