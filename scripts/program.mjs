import ts from 'typescript';
import { ROOT } from './run.mjs';

/** The source, as the compiler sees it. */
export function openProgram() {
  const { config } = ts.readConfigFile(`${ROOT}/tsconfig.json`, ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const program = ts.createProgram(fileNames, options);
  const sources = fileNames.map((file) => program.getSourceFile(file));
  const libraries = program.getSourceFiles().filter((file) => !sources.includes(file));
  return { checker: program.getTypeChecker(), sources, libraries };
}
