/* RFC 7315 5.3: vnetwork-spec = (token / quoted-string) *(SEMI vnetwork-param). */
#include "identity/network.h"

#include "base/arena.h"
#include "base/scan.h"

static bool ends_entry(char c)
{
	return c == ';' || c == ',';
}

/* `text` starts after the opening quote. */
static cx_status unquote(cx_arena *arena, cx_str text, cx_str *name)
{
	char *bare = cx__arena_take(arena, text.len);
	size_t at = 0, len = 0;

	if (!bare)
		return CX_ERR_NO_MEMORY;
	for (; at < text.len && text.ptr[at] != '"'; at++) {
		if (text.ptr[at] == '\\' && at + 1 < text.len)
			at++;
		bare[len++] = text.ptr[at];
	}
	if (at == text.len)
		return CX_ERR_INVALID;
	*name = cx_str_from(bare, len);
	text = cx__str_trim(cx__str_after(text, at + 1));
	return !text.len || ends_entry(text.ptr[0]) ? CX_OK : CX_ERR_INVALID;
}

cx_status cx__visited_network(cx_arena *arena, cx_str avp, cx_str *name)
{
	avp = cx__str_trim(avp);
	if (cx__str_skip(&avp, CX_STR("\""))) {
		CX_TRY(unquote(arena, avp, name));
	} else {
		avp = cx__str_cut(&avp, ',');
		*name = cx__str_trim(cx__str_cut(&avp, ';'));
	}
	return name->len ? CX_OK : CX_ERR_INVALID;
}
