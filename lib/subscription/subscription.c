/* Looking into a subscription. */
#include <cx/store/subscription.h>

#include "subscription/format.h"

/* Keys that lie `stride` bytes apart, and their index list if there are many. */
typedef struct keys {
	const cx_str *first;
	size_t stride;
	size_t count;
	cx_str order;
} keys;

static cx_str key_at(const keys *all, size_t index)
{
	return *(const cx_str *)(const void *)((const char *)all->first + index * all->stride);
}

static size_t search_in_order(const keys *all, cx_str key)
{
	size_t low = 0, high = cx__index_count(all->order);

	while (low < high) {
		size_t middle = low + (high - low) / 2, index = cx__index_at(all->order, middle);
		int order;

		if (index >= all->count)
			break; /* damage */
		order = cx__str_compare(key, key_at(all, index));
		if (!order)
			return index;
		if (order < 0)
			high = middle;
		else
			low = middle + 1;
	}
	return CX__NONE;
}

static inline size_t search(keys all, cx_str key)
{
	if (all.count > CX__MOST_UNORDERED)
		return search_in_order(&all, key);
	for (size_t i = 0; i < all.count; i++)
		if (cx_str_equal(key_at(&all, i), key))
			return i;
	return CX__NONE;
}

size_t cx__find_private(const cx_subscription *subscription, cx_str key)
{
	return search((keys){subscription->private_keys, sizeof(cx_str),
			     subscription->private_count, subscription->private_order},
		      key);
}

static size_t find_public(const cx_subscription *subscription, cx_str key, bool wildcard)
{
	size_t index = search((keys){subscription->public_keys, sizeof(cx_str),
				     subscription->public_count, subscription->public_order},
			      key);

	if (index == CX__NONE || cx__is_wildcard(subscription->publics[index].kind) != wildcard)
		return CX__NONE;
	return index;
}

size_t cx__find_distinct(const cx_subscription *subscription, cx_str key)
{
	return find_public(subscription, key, false);
}

size_t cx__find_wildcard(const cx_subscription *subscription, cx_str key)
{
	return find_public(subscription, key, true);
}

size_t cx__find_set(const cx_subscription *subscription, cx_str id)
{
	return search((keys){&subscription->sets->id, sizeof(cx__set), subscription->set_count,
			     subscription->set_order},
		      id);
}

bool cx__associated(const cx_subscription *subscription, size_t private_index, size_t set)
{
	cx_str sets = subscription->privates[private_index].sets;
	size_t low = 0, high = cx__index_count(sets);

	while (low < high) {
		size_t middle = low + (high - low) / 2, found = cx__index_at(sets, middle);

		if (found == set)
			return true;
		if (found > set)
			high = middle;
		else
			low = middle + 1;
	}
	return !sets.ptr;
}

size_t cx__associated_set(const cx_subscription *subscription, size_t private_index, size_t number)
{
	cx_str sets = subscription->privates[private_index].sets;

	if (sets.ptr)
		number = number < cx__index_count(sets) ? cx__index_at(sets, number) : CX__NONE;
	return number < subscription->set_count ? number : CX__NONE;
}

cx_str cx_subscription_id(const cx_subscription *subscription)
{
	return subscription->id;
}

bool cx_subscription_may_register(const cx_subscription *subscription)
{
	return subscription->may_register;
}

size_t cx_subscription_private_count(const cx_subscription *subscription)
{
	return subscription->private_count;
}

cx_str cx_subscription_private_name(const cx_subscription *subscription, size_t private_index)
{
	if (private_index >= subscription->private_count)
		return CX_STR_ABSENT;
	return subscription->privates[private_index].name;
}

const cx_credential *cx_subscription_credential(const cx_subscription *subscription,
						size_t private_index, size_t number)
{
	if (private_index >= subscription->private_count ||
	    number >= subscription->privates[private_index].credential_count)
		return NULL;
	return &subscription->privates[private_index].credentials[number];
}

size_t cx_subscription_set_count(const cx_subscription *subscription)
{
	return subscription->set_count;
}

cx_str cx_subscription_set_id(const cx_subscription *subscription, size_t set)
{
	return set < subscription->set_count ? subscription->sets[set].id : CX_STR_ABSENT;
}

cx_str_list cx_subscription_identities(const cx_subscription *subscription, size_t set)
{
	if (set >= subscription->set_count)
		return (cx_str_list){NULL, 0};
	return (cx_str_list){subscription->public_keys + subscription->sets[set].first_public,
			     subscription->sets[set].public_count};
}

bool cx_subscription_identity_status(const cx_subscription *subscription, size_t set, size_t number,
				     cx_identity_type *type, bool *barred)
{
	const cx__public *entry;

	if (number >= cx_subscription_identities(subscription, set).count)
		return false;
	entry = &subscription->publics[subscription->sets[set].first_public + number];
	*type = cx__type_of_kind(entry->kind);
	*barred = entry->barred;
	return true;
}

bool cx_subscription_associated(const cx_subscription *subscription, size_t private_index,
				size_t set)
{
	return private_index < subscription->private_count && set < subscription->set_count &&
	       cx__associated(subscription, private_index, set);
}

cx_int_list cx_subscription_shared_sets(const cx_subscription *subscription)
{
	return subscription->shared_sets;
}

size_t cx_subscription_key_count(const cx_subscription *subscription)
{
	return 1 + subscription->private_count + subscription->public_count;
}

cx_str cx_subscription_key(const cx_subscription *subscription, size_t number, cx_key_kind *kind)
{
	if (!number--) {
		*kind = CX_KEY_SUBSCRIPTION;
		return subscription->id;
	}
	if (number < subscription->private_count) {
		*kind = CX_KEY_PRIVATE;
		return subscription->private_keys[number];
	}
	number -= subscription->private_count;
	if (number >= subscription->public_count)
		return CX_STR_ABSENT;
	*kind = cx__is_wildcard(subscription->publics[number].kind) ? CX_KEY_WILDCARD
								    : CX_KEY_PUBLIC;
	return subscription->public_keys[number];
}

bool cx_subscription_locate(const cx_subscription *subscription, cx_key_kind kind, cx_str key,
			    size_t *index)
{
	size_t found = CX__NONE;

	if (kind == CX_KEY_SUBSCRIPTION && cx_str_equal(key, subscription->id))
		found = 0;
	if (kind == CX_KEY_PRIVATE)
		found = cx__find_private(subscription, key);
	if (kind == CX_KEY_PUBLIC || kind == CX_KEY_WILDCARD) {
		found = find_public(subscription, key, kind == CX_KEY_WILDCARD);
		if (found != CX__NONE)
			found = subscription->publics[found].set;
	}
	if (index && found != CX__NONE)
		*index = found;
	return found != CX__NONE;
}
