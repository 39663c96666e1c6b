/* The profile as an S-CSCF gets it, in an SAA or a PPR (TS 29.228 6.6). */
#ifndef CX_HSS_DOWNLOAD_H
#define CX_HSS_DOWNLOAD_H

#include "hss/job.h"

/* The profile of a set, without an IMSI, for an S-CSCF that has `features` in common with us. */
cx__download cx__plan_download(cx__job *job, size_t set, size_t private_index, uint32_t features);

/* The XML; absent if the attempt has ended. */
cx_str cx__user_data(cx__job *job, const cx_subscription *subscription,
		     const cx__download *download);

#endif
