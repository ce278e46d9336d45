// DuckDB as a whole process: runs the statements, and prints the last result as CSV.
const { DuckDBInstance } = require('@duckdb/node-api');

async function main(sql) {
  const connection = await (await DuckDBInstance.create()).connect();
  const rows = (await connection.runAndReadAll(sql)).getRows();
  const field = (value) => (value === null ? '' : `"${String(value).replaceAll('"', '""')}"`);
  process.stdout.write(rows.map((row) => `${row.map(field).join(',')}\n`).join(''));
}

main(process.argv[2]);
