// Runs an integer program of src/fronts/page/solver_highs.cpp.
import type { Highs } from "highs";

type Numbers =
  | "costs"
  | "lower"
  | "upper"
  | "whole"
  | "row_lower"
  | "row_upper"
  | "starts"
  | "columns"
  | "factors"
  | "start"
  | "guide";
type Program = Record<Numbers, number[]> & {
  iterations: number;
  linear: boolean;
  cutoff?: number;
  any_point?: boolean;
};
type Model = ReturnType<Highs["createModel"]>;

export interface Solution {
  /** The bits of `SolverStatus`. */
  status: number;
  values: ArrayLike<number>;
  bound: number;
  iterations: number;
}

const [HAS_POINT, IS_OPTIMAL, IS_INFEASIBLE] = [1, 2, 4];
const FEASIBLE = 2;
const ITERATIONS_A_NODE = 50;
const UNBOUNDED = 1e30;

const MOST_ITERATIONS = 2 ** 31 - 1;

/** It first solves with the guide's small costs added, and then goes on from that basis without them. */
function solveLinear(highs: Highs, model: Model, program: Program): Solution {
  let iterations = 0;
  const run = (costs: number[]): boolean => {
    model.changeColsCost({ kind: "range", from: 0, to: costs.length - 1 }, costs);
    model.options.set({
      simplex_iteration_limit: Math.min(Math.max(program.iterations - iterations, 0), MOST_ITERATIONS),
    });
    const { modelStatus } = model.run();
    iterations += Number(model.info.get("simplex_iteration_count"));
    return modelStatus === highs.constants.modelStatus.optimal;
  };
  if (!run(program.costs.map((cost, at) => cost + (program.guide[at] ?? 0))) || !run(program.costs)) {
    return { status: 0, values: [], bound: -UNBOUNDED, iterations };
  }
  const { colValue, rowDual } = model.getSolution();
  return { status: HAS_POINT | IS_OPTIMAL, values: [...colValue, ...rowDual], bound: -UNBOUNDED, iterations };
}

export function solve(highs: Highs, json: string): Solution {
  const program = JSON.parse(json) as Program;
  const shape = { numCols: program.costs.length, numRows: program.row_lower.length };
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0.5 });
    model.passModel({
      ...shape,
      colCost: program.costs,
      colLower: program.lower,
      colUpper: program.upper,
      rowLower: program.row_lower,
      rowUpper: program.row_upper,
      integrality: Int32Array.from(program.whole),
      matrix: { ...shape, format: "csr", starts: program.starts, indices: program.columns, values: program.factors },
    });
    if (program.linear) return solveLinear(highs, model, program);
    if (program.any_point) model.options.set({ mip_max_improving_sols: 1 });
    if (program.cutoff !== undefined) model.options.set({ objective_bound: program.cutoff + 0.5 });
    if (program.start.length > 0) model.setSolution({ colValue: program.start });
    let iterations = 0;
    // It stops by its count of steps and never by the clock, so that results repeat.
    const { modelStatus } = model.run({
      [highs.constants.callbackType.mipInterrupt](event) {
        iterations =
          Number(event.data.mip_total_lp_iterations ?? 0) + ITERATIONS_A_NODE * Number(event.data.mip_node_count ?? 0);
        if (iterations > program.iterations) event.interrupt();
      },
    });
    const known = highs.constants.modelStatus;
    const hasPoint = model.info.get("primal_solution_status") === FEASIBLE;
    const bound = modelStatus === known.interrupted ? Number(model.info.get("mip_dual_bound")) : -UNBOUNDED;
    return {
      status:
        (hasPoint ? HAS_POINT : 0) |
        (modelStatus === known.optimal ? IS_OPTIMAL : 0) |
        (modelStatus === known.infeasible ? IS_INFEASIBLE : 0),
      values: hasPoint ? model.getSolution().colValue : [],
      bound: Number.isFinite(bound) ? bound : -UNBOUNDED,
      iterations,
    };
  } finally {
    model.dispose();
  }
}
