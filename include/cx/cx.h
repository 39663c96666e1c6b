/* All of libcx for callers. Store authors add <cx/store/...>; each companion has its own header. */
#ifndef CX_CX_H
#define CX_CX_H

#include <cx/decide.h>
#include <cx/field.h>
#include <cx/hss.h>
#include <cx/icscf.h>
#include <cx/identity.h>
#include <cx/ifc.h>
#include <cx/profile_builder.h>
#include <cx/provision.h>
#include <cx/scscf.h>
#include <cx/slf.h>
#include <cx/store/memory.h>
#include <cx/subscription_builder.h>
#include <cx/subscription_file.h>

#endif
