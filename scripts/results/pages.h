/* The pages of results/ that come from real designs. Each function appends its Markdown to `page`,
 * and writes its CSV files and plots into `folder`. */
#ifndef SCRIPTS_RESULTS_PAGES_H
#define SCRIPTS_RESULTS_PAGES_H

#include "harness/base/folder.h"
#include "harness/base/list.h"

bool write_real_designs(const struct strings *files, struct text *page, struct folder *folder,
                        struct error *error);
bool write_accuracy_cost(const struct strings *files, struct text *page, struct folder *folder,
                         struct error *error);

#endif
