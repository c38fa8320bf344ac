/* The message of each status. */
#include "metrics/wirebench.h"

#define MESSAGE(name, message) message,

const char *wb_status_message(wb_status status)
{
    static const char *const messages[] = {WB_STATUSES(MESSAGE)};
    return (unsigned)status < WB_STATUS_COUNT ? messages[status] : "unknown status";
}
