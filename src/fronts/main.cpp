#include "cli/run.h"

int main(int count, char** arguments) {
  return popmatch::cli::run({arguments + (count > 0 ? 1 : 0), arguments + count});
}
