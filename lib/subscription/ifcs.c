/* Lists of iFCs, shared or not, are unpacked and rendered once and then kept by the context. */
#include "subscription/ifcs.h"

#include <cx/store/subscription.h>
#include <cx/subscription_builder.h>

#include "base/cache.h"
#include "profile/model.h"
#include "profile/packing.h"
#include "profile/writer.h"
#include "subscription/format.h"

static const char stored_set[] = "the stored shared iFC set";

typedef struct kept_list {
	cx_ifc_list ifcs;
	cx_str packed;
	bool serves_unregistered;
} kept_list;

cx_str cx__ifcs_pack(cx_arena *arena, const cx_ifc_list *ifcs)
{
	cx__buffer out = {.arena = arena};

	cx__pack_ifc_list(&out, ifcs);
	return cx__buffer_finish(&out);
}

static cx_status unpack(cx_arena *arena, cx_str bytes, kept_list **made, cx_error *error)
{
	cx__unpacker in = cx__unpack_begin(bytes);
	kept_list *list = *made = CX_NEW(arena, kept_list);

	if (!list)
		return cx__no_memory(error);
	list->packed = bytes;
	return cx__unpacked(cx__unpack_ifc_list(&in, arena, &list->ifcs), &in, error);
}

static cx_status make(const cx__cache_order *order, const void **object, cx_error *error)
{
	kept_list *list;

	CX_TRY(unpack(order->home, order->key, &list, error));
	CX_TRY(cx__ifc_list_render(order->context, order->home, &list->ifcs, error));
	*object = list;
	return cx__ifcs_serve_unregistered(order->scratch, &list->ifcs, &list->serves_unregistered,
					   error);
}

static cx_status get_kept(const cx_context *context, cx_arena *arena, cx_str bytes,
			  const kept_list **list, cx_error *error)
{
	static const cx__cache_kind kind = {make};
	const void *object;

	CX_TRY(cx__cache_get(context, arena, &kind, bytes, NULL, &object, error));
	*list = object;
	return CX_OK;
}

cx_status cx__ifcs_open(const cx_context *context, cx_arena *arena, const cx__packed_ifcs *packed,
			const cx_ifc_list **ifcs, cx_error *error)
{
	const kept_list *kept;
	kept_list *own;

	if (!packed) {
		*ifcs = &cx__no_ifcs;
	} else if (packed->rare) {
		CX_TRY(unpack(arena, packed->bytes, &own, error));
		*ifcs = &own->ifcs;
	} else {
		CX_TRY(get_kept(context, arena, packed->bytes, &kept, error));
		*ifcs = &kept->ifcs;
	}
	return CX_OK;
}

cx_status cx__shared_set_open(const cx_context *context, cx_arena *arena, uint32_t id,
			      cx_str packed_ifcs, const cx_shared_set **set, cx_error *error)
{
	cx_shared_set *made = CX_NEW(arena, cx_shared_set);
	const kept_list *list;

	if (!made)
		return cx__no_memory(error);
	CX_TRY(get_kept(context, arena, packed_ifcs, &list, error));
	if (!list->ifcs.count)
		return cx_error_set(error, CX_ERR_INVALID, 0,
				    "shared iFC set %lu has no InitialFilterCriteria",
				    (unsigned long)id);
	*made = (cx_shared_set){.id = id,
				.serves_unregistered = list->serves_unregistered,
				.packed_ifcs = list->packed,
				.ifcs = &list->ifcs};
	*set = made;
	return CX_OK;
}

cx_status cx_shared_set_new(cx_context *context, cx_arena *arena, uint32_t id,
			    const cx_ifc_list *ifcs, const cx_shared_set **set, cx_error *error)
{
	cx_str packed;

	if (!context || !arena || !ifcs || !set)
		return cx__misuse(error, "cx_shared_set_new: a NULL argument");
	if (id > INT32_MAX) /* tSharedIFCSetID is an xs:int */
		return cx_error_set(error, CX_ERR_INVALID, 0,
				    "the id of a shared iFC set goes up to 2147483647");
	packed = cx__ifcs_pack(arena, ifcs);
	if (!packed.ptr)
		return cx__no_memory(error);
	return cx__shared_set_open(context, arena, id, packed, set, error);
}

cx_str cx_shared_set_pack(cx_arena *arena, const cx_shared_set *set)
{
	cx__buffer out = {.arena = arena};

	cx__pack_uint(&out, CX_STORED_FORMAT);
	cx__pack_uint(&out, set->id);
	cx__pack_str(&out, set->packed_ifcs);
	return cx__buffer_finish(&out);
}

cx_status cx_shared_set_unpack(cx_context *context, cx_arena *arena, cx_str bytes,
			       const cx_shared_set **set, cx_error *error)
{
	cx__unpacker in = cx__unpack_begin(bytes);
	uint32_t id;
	cx_str packed;

	if (!context || !arena || !set)
		return cx__misuse(error, "cx_shared_set_unpack: a NULL argument");
	CX_TRY(cx__unpack_format(&in, CX_STORED_FORMAT, stored_set, error));
	id = (uint32_t)cx__unpack_below(&in, (size_t)INT32_MAX + 1);
	packed = cx__unpack_str(&in);
	CX_TRY(cx__unpack_end(&in, stored_set, error));
	return cx__shared_set_open(context, arena, id, packed, set, error);
}

uint32_t cx_shared_set_id(const cx_shared_set *set)
{
	return set->id;
}

const cx_ifc_list *cx_shared_set_ifcs(const cx_shared_set *set)
{
	return set->ifcs;
}

bool cx__shared_set_equal(const cx_shared_set *a, const cx_shared_set *b)
{
	return a->id == b->id && cx_str_equal(a->packed_ifcs, b->packed_ifcs);
}
