#ifndef METRICS_COUPLED_COUPLED_H
#define METRICS_COUPLED_COUPLED_H

#include "metrics/wirebench.h"

#endif
