// Links the functions of src/fronts/page/browser.h to those that engine.ts hands to the module.
mergeInto(LibraryManager.library, {
  popmatch_show_progress: function (spent) {
    Module.showProgress(spent);
  },
  popmatch_run_solver: function (json, values, bound, iterations) {
    return Module.runSolver(UTF8ToString(json), values, bound, iterations);
  },
});
