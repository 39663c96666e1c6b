/* The S-CSCF's end of Cx: events in, ordered actions out. */
#ifndef CX_SCSCF_H
#define CX_SCSCF_H

#include <cx/ifc.h>
#include <cx/message.h>
#include <cx/rules.h>
#include <cx/state.h>

CX_BEGIN_DECLS

/*
 * The host has the SIP stack, the contacts, the Diameter stack and the clock. For each event it
 *
 *   1. finds the user in its index, or else makes a new one;
 *   2. calls the event's function;
 *   3. carries out the actions, in order;
 *   4. updates its index and the user's one timer, and frees a user that has become empty.
 *
 * An event that fails changes nothing. What it returns lives in the caller's arena, and borrows
 * neither from the user nor from the input. See also cx-cscf(7).
 *
 * To send a message, copy its struct and add Origin-Host and Origin-Realm. A MAR or SAR has no
 * Destination-Realm until the HSS has answered for this user: the host then adds that too.
 */

/** Milliseconds since 1970. */
typedef int64_t cx_time;

#define CX_NEVER INT64_MAX

/** The S-CSCF's settings. It never changes, so any number of threads may share one. */
typedef struct cx_scscf cx_scscf;

/** What the S-CSCF holds of one IMS subscription. One thread at a time may give it events. */
typedef struct cx_scscf_user cx_scscf_user;

/** How to make an S-CSCF. Apart from `size`, `rules` and `server_name`, zero is the default. */
typedef struct cx_scscf_config {
	size_t size;
	cx_rules rules;
	uint32_t withheld_features; /* CX_FEATURE_* bits of the rule set not to support */
	cx_str server_name;         /* its own SIP URI; copied */
	/* As in cx_ifc_query, from any thread. Without it the SiFC feature is not offered. */
	cx_status (*find_shared_set)(void *user, uint32_t id, const cx_ifc_list **set,
				     cx_error *error);
	void *user;
	size_t profile_bytes;       /* the largest User-Data accepted; by default the context's */
	uint32_t vectors;           /* asked for in one MAR; 1 */
	uint32_t answer_ms;         /* the wait for an answer; 5000 */
	uint32_t attempts;          /* of a SAR that no SIP request is waiting for; 3 */
	uint32_t challenge_seconds; /* the wait for the UE to authenticate; 240 */
	uint32_t idle_seconds;      /* how long a profile is kept with nobody registered; 3600 */
	bool keep_profile;    /* on expiry or the user's de-registration, ask to keep the name */
	bool keep_sessions;   /* rel18: let sessions outlive a de-registration */
	bool always_download; /* say USER_DATA_NOT_AVAILABLE always, to make up for lost PPRs */
	bool confirm_terminations; /* follow an RTR with a SAR, where an SAA can overtake an RTR */
	bool whole_uri;            /* as in cx_ifc_query */
} cx_scscf_config;

/** What the host has found out about the sender of a REGISTER. */
typedef enum cx_authentication {
	CX_AUTH_NONE = 0,      /* nothing: it is to be challenged */
	CX_AUTH_PASSED = 1,    /* it answers the open challenge rightly */
	CX_AUTH_FAILED = 2,    /* it answers wrongly, or says that the network's MAC was wrong */
	CX_AUTH_RESYNC = 3,    /* it has `auts` */
	CX_AUTH_PROTECTED = 4, /* it is protected by the keys of an earlier authentication */
	CX_AUTH_TRUSTED = 5    /* a trusted node has authenticated it */
} cx_authentication;

/** A REGISTER that has a Contact. One without changes nothing: use cx_scscf_lookup for it. */
typedef struct cx_scscf_registration {
	size_t size;
	uint64_t transaction;    /* the host's own; the action that ends the request has it */
	cx_str private_identity; /* from the credentials; if absent, it is derived */
	cx_str public_identity;
	cx_authentication authentication;
	/* Seconds until this private identity's last contact in the set expires; 0 de-registers. */
	uint32_t expires;
	cx_str scheme; /* to ask the HSS for; by default CX_SCHEME_NAME_AKA */
	cx_str auts;   /* 14 bytes */
	const cx_restoration_info *restoration_info; /* rel18: to back up in the HSS; or NULL */
	bool multiple;                               /* rel18: it is a multiple registration */
	bool emergency;                              /* rel18: TS 29.228 Annex G */
} cx_scscf_registration;

/** Where a request comes from. */
typedef enum cx_direction {
	CX_TO_USER = 0,
	CX_FROM_USER = 1, /* from the UE, along its Service-Route */
	CX_FOR_USER = 2   /* from an application server, on the user's behalf */
} cx_direction;

/** An initial request other than REGISTER. */
typedef struct cx_scscf_session {
	size_t size;
	uint64_t transaction;
	cx_str public_identity; /* the served user or PSI; see cx_identity_from_request_uri */
	cx_str wildcard;        /* rel18: the one that the I-CSCF passed on; or absent */
	cx_direction direction;
	bool has_priority;
	uint32_t priority; /* rel18: Session-Priority */
} cx_scscf_session;

/** An order to end registrations, or to have them authenticated again. */
typedef struct cx_scscf_order {
	size_t size;
	uint64_t transaction;    /* with `by_application_server`: its request */
	cx_str private_identity; /* absent: all of them */
	cx_str public_identity;  /* means its implicit set; absent: all of them */
	cx_str text;             /* the reason, for the user; or absent */
	bool by_application_server;
	bool register_again; /* the UE is to come back: `deactivated`, not `rejected` */
} cx_scscf_order;

/** Which S-CSCF of a session this is, in TS 23.228 figure 5.27. */
typedef enum cx_session_leg {
	CX_LEG_NEAR = 0, /* S-CSCF#1, whose application server hangs up */
	CX_LEG_FAR = 1   /* S-CSCF#2 */
} cx_session_leg;

/** A public identity as the S-CSCF serves it. Made by the library; members may be appended. */
typedef struct cx_scscf_view {
	cx_str identity;       /* canonical */
	cx_registration state; /* as at the HSS: emergency registrations do not count */
	const cx_profile *profile;
	const cx_service_profile *service_profile; /* has the iFCs and the media profile */
	const cx_public_identity *entry;           /* what matched; tells whether it is barred */
	cx_str default_identity;                   /* absent if the set has none */
	cx_str_list associated_uris;               /* the unbarred identities, the default first */
	cx_str_list aliases;                       /* itself among them (TS 29.228 B.2.1) */
	cx_str_list registered;                    /* private identities */
	cx_str_list emergency_registered;          /* private identities */
	cx_str_list privileged_senders;            /* private identities */
	const cx_charging *charging;               /* never NULL */
	cx_str_list waf_names;
	cx_str_list wwsf_names;
	bool loose_route;
} cx_scscf_view;

/** The `event` of a contact in a reg-event NOTIFY (RFC 3680). */
typedef enum cx_reg_event {
	CX_REG_EVENT_NONE = 0,
	CX_REG_EVENT_REGISTERED = 1, /* the contact is active after these four */
	CX_REG_EVENT_CREATED = 2,
	CX_REG_EVENT_REFRESHED = 3,
	CX_REG_EVENT_SHORTENED = 4,
	CX_REG_EVENT_EXPIRED = 5, /* and terminated after these */
	CX_REG_EVENT_DEACTIVATED = 6,
	CX_REG_EVENT_UNREGISTERED = 7,
	CX_REG_EVENT_REJECTED = 8
} cx_reg_event;

/** What the host is to do, and the members of cx_scscf_action that go with it. */
typedef enum cx_scscf_action_kind {
	CX_DO_LOG = 0,      /* nothing but log `reason` and `detail` */
	CX_DO_SEND_MAR = 1, /* `mar`, `request` */
	CX_DO_SEND_SAR = 2, /* `sar`, `request` */
	CX_DO_SEND_RTA = 3, /* `rta` */
	CX_DO_SEND_PPA = 4, /* `ppa` */
	/* Answer `transaction` with `sip_status`. A 200 to a registration has `view` and `expires`;
	 * a 305 has `server_name`. */
	CX_DO_RESPOND = 5,
	/* Challenge `transaction` with `auth_item` in a 401. With NASS-Bundled or GIBA,
	 * `sip_status` is 0: compare at once, and hand the REGISTER in again. */
	CX_DO_CHALLENGE = 6,
	/* Go on with `transaction`, for `view` in `session_case`. */
	CX_DO_SERVE = 7,
	/* Release the sessions that `private_identity`, or if that is absent anybody, has under
	 * `identities`: the emergency ones if `emergency`, else the others. */
	CX_DO_RELEASE_SESSIONS = 8,
	/* Assess the iFCs of `service_profile` on the REGISTER `transaction`, which is of
	 * `registration_type`, and send the third-party REGISTERs for `public_identity`. */
	CX_DO_SERVICE_CONTROL = 9,
	/* Send the application server of `ifc` a REGISTER for `public_identity` with Expires: 0. */
	CX_DO_DEREGISTER_AT_AS = 10,
	/* Tell the P-CSCF, the UE and other reg-event subscribers about the contacts that
	 * `private_identity` has under `identities`: `event`, `text`, `expires`, `emergency`,
	 * `registration_active`, `subscription_ends`. Do not wait for them. */
	CX_DO_NOTIFY = 11,
	/* Delete those contacts; with no `private_identity`, all that is left of `identities`. */
	CX_DO_FORGET = 12,
	/* Take over the contacts of `restoration_info` under `identities`, for `expires`. */
	CX_DO_RESTORE = 13,
	/* The steps of cx_scscf_hang_up, each for `transaction`. */
	CX_DO_END_SESSION_SERVICES = 14,
	CX_DO_HANG_UP_USER = 15, /* through the P-CSCF; has `request` */
	CX_DO_REVOKE_MEDIA = 16,
	CX_DO_HANG_UP_REMOTE = 17
} cx_scscf_action_kind;

/** One thing to do. Made by the library; members may be appended. */
typedef struct cx_scscf_action {
	cx_scscf_action_kind kind;
	const cx_reason *reason; /* never NULL */
	cx_str detail;           /* for the log, never for the peer; or absent */
	cx_str request;          /* the key to hand back with the answer; it suits a Session-Id */
	const cx_mar *mar;       /* the host adds its origin to each message */
	const cx_sar *sar;
	const cx_rta *rta;
	const cx_ppa *ppa;
	uint64_t transaction;
	int sip_status;
	cx_str server_name;
	const cx_auth_item *auth_item; /* wiped when the arena is reset */
	const cx_scscf_view *view;
	cx_session_case session_case;
	cx_registration_type registration_type;
	const cx_service_profile *service_profile;
	const cx_ifc *ifc;
	const cx_restoration_info *restoration_info;
	cx_str private_identity;
	cx_str public_identity;
	cx_str_list identities; /* canonical, in byte order */
	cx_str text;            /* the reason for the user, unchanged; or absent */
	cx_reg_event event;
	uint32_t expires; /* seconds */
	bool emergency;
	bool registration_active; /* somebody is still registered under `identities` */
	bool subscription_ends;   /* `private_identity` has nothing left: Subscription-State */
} cx_scscf_action;

/** The indexes in which the host keeps its users. */
typedef enum cx_scscf_index {
	CX_INDEX_PRIVATE = 0,  /* a canonical private identity: try it first */
	CX_INDEX_PUBLIC = 1,   /* a canonical public identity */
	CX_INDEX_WILDCARD = 2, /* a canonical wildcard */
	CX_INDEX_REQUEST = 3   /* a request that awaits its answer */
} cx_scscf_index;

/** What finds a user. This struct never grows. */
typedef struct cx_scscf_key {
	cx_scscf_index index;
	cx_str text;
} cx_scscf_key;

/** What an event leads to. Made by the library; members may be appended. */
typedef struct cx_scscf_actions {
	const cx_scscf_action *const *items;
	size_t count;
	const cx_scscf_key *added_keys; /* if another user has one of them, see cx_scscf_merge */
	size_t added_key_count;
	const cx_scscf_key *removed_keys;
	size_t removed_key_count;
	cx_str_list registered; /* the public identities that are still registered */
	cx_time deadline;       /* when to call cx_scscf_tick; CX_NEVER once the user is empty */
} cx_scscf_actions;

/**
 * Create an S-CSCF.
 *
 * The context must outlive it, and it must outlive its users.
 *
 * Returns: CX_OK and an S-CSCF for cx_scscf_free; CX_ERR_MISUSE for a wrong setting;
 * CX_ERR_NO_MEMORY.
 */
CX_API cx_status cx_scscf_new(cx_context *context, const cx_scscf_config *config, cx_scscf **scscf,
			      cx_error *error);

/**
 * Destroy an S-CSCF.
 *
 * `scscf` may be NULL.
 */
CX_API void cx_scscf_free(cx_scscf *scscf);

/**
 * Create an empty user.
 *
 * The keys of its requests begin with `id`, so no other user may have had that number while an
 * answer to it can still arrive. A counter that starts from the time will do.
 *
 * Returns: a user for cx_scscf_user_free, or NULL without memory or an S-CSCF.
 */
CX_API cx_scscf_user *cx_scscf_user_new(const cx_scscf *scscf, uint64_t id);

/**
 * Destroy a user and wipe its vectors.
 *
 * Nobody is told. `user` may be NULL.
 */
CX_API void cx_scscf_user_free(cx_scscf_user *user);

/**
 * Handle a REGISTER (TS 29.228 6.1.2, 6.3; TS 33.203 6.1).
 *
 * The transaction ends, now or after later events, in one CX_DO_CHALLENGE or CX_DO_RESPOND. A user
 * has one Cx request under way at a time, so that the HSS sees them in order; up to 256 SIP
 * requests wait behind it. Like every event, this one first does what cx_scscf_tick would.
 *
 * Returns: CX_OK; CX_ERR_INVALID or CX_ERR_LIMIT for bad input, which deserves a 400;
 * CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_scscf_register(cx_scscf_user *user, cx_arena *arena, cx_time now,
				   const cx_scscf_registration *registration,
				   const cx_scscf_actions **actions, cx_error *error);

/**
 * Handle an initial request, and download the profile if it is not held (TS 29.228 6.1.2).
 *
 * The transaction ends, now or after later events, in one CX_DO_SERVE or CX_DO_RESPOND.
 *
 * Returns: as cx_scscf_register.
 */
CX_API cx_status cx_scscf_serve(cx_scscf_user *user, cx_arena *arena, cx_time now,
				const cx_scscf_session *session, const cx_scscf_actions **actions,
				cx_error *error);

/**
 * Handle the answer to a MAR.
 *
 * `request` is that of the CX_DO_SEND_MAR. A NULL `answer` says that none will come. A late or
 * repeated answer changes nothing. The vectors are copied, and the host wipes its own.
 *
 * Returns: CX_OK; CX_ERR_NO_MEMORY, after which the call may be repeated; CX_ERR_MISUSE.
 */
CX_API cx_status cx_scscf_maa(cx_scscf_user *user, cx_arena *arena, cx_time now, cx_str request,
			      const cx_maa *answer, const cx_scscf_actions **actions,
			      cx_error *error);

/**
 * Handle the answer to a SAR.
 *
 * `request` is that of the CX_DO_SEND_SAR. A NULL `answer` says that none will come. A late or
 * repeated answer changes nothing.
 *
 * Returns: as cx_scscf_maa.
 */
CX_API cx_status cx_scscf_saa(cx_scscf_user *user, cx_arena *arena, cx_time now, cx_str request,
			      const cx_saa *answer, const cx_scscf_actions **actions,
			      cx_error *error);

/**
 * Handle an RTR (TS 29.228 6.1.3; TS 23.228 5.3.2.2.1).
 *
 * There is always one CX_DO_SEND_RTA, also for a malformed request. If the index does not have the
 * User-Name, pass a new user.
 *
 * Returns: CX_OK; CX_ERR_NO_MEMORY, for which the host answers DIAMETER_UNABLE_TO_COMPLY;
 * CX_ERR_MISUSE.
 */
CX_API cx_status cx_scscf_rtr(cx_scscf_user *user, cx_arena *arena, cx_time now,
			      const cx_rtr *request, const cx_scscf_actions **actions,
			      cx_error *error);

/**
 * Handle a PPR (TS 29.228 6.2.2).
 *
 * There is always one CX_DO_SEND_PPA. Either every part is applied, or the old data stays. If the
 * index does not have the User-Name, pass a new user.
 *
 * Returns: as cx_scscf_rtr.
 */
CX_API cx_status cx_scscf_ppr(cx_scscf_user *user, cx_arena *arena, cx_time now,
			      const cx_ppr *request, const cx_scscf_actions **actions,
			      cx_error *error);

/**
 * De-register on the order of the operator or an application server (TS 23.228 5.3.2.2).
 *
 * Emergency registrations end too, and a profile that nobody is registered with is given up. The
 * request of an application server gets a CX_DO_RESPOND.
 *
 * Returns: as cx_scscf_register.
 */
CX_API cx_status cx_scscf_deregister(cx_scscf_user *user, cx_arena *arena, cx_time now,
				     const cx_scscf_order *order, const cx_scscf_actions **actions,
				     cx_error *error);

/**
 * Have a user authenticate again (TS 33.203 6.1.4).
 *
 * The registrations are shortened to `challenge_seconds`, and the next REGISTER is challenged even
 * if it is protected. Of `order`, only the identities and the text count.
 *
 * Returns: as cx_scscf_register.
 */
CX_API cx_status cx_scscf_reauthenticate(cx_scscf_user *user, cx_arena *arena, cx_time now,
					 const cx_scscf_order *order,
					 const cx_scscf_actions **actions, cx_error *error);

/**
 * Release a session that an application server has hung up (TS 23.228 5.10.3.3).
 *
 * `transaction` is the BYE that arrived. It gets a CX_DO_RESPOND once cx_scscf_hung_up is called,
 * or after `answer_ms` if the UE stays silent.
 *
 * Returns: CX_OK; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_scscf_hang_up(cx_scscf_user *user, cx_arena *arena, cx_time now,
				  uint64_t transaction, cx_session_leg leg,
				  const cx_scscf_actions **actions, cx_error *error);

/**
 * Handle the UE's answer to a CX_DO_HANG_UP_USER.
 *
 * `request` is that of the action. A late or repeated answer changes nothing.
 *
 * Returns: CX_OK; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_scscf_hung_up(cx_scscf_user *user, cx_arena *arena, cx_time now, cx_str request,
				  const cx_scscf_actions **actions, cx_error *error);

/**
 * Let time pass.
 *
 * Registrations expire (TS 23.228 5.3.2.1), challenges and requests time out, and idle profiles are
 * given up. A call before the deadline does no harm.
 *
 * Returns: CX_OK; CX_ERR_NO_MEMORY, after which the call must be repeated; CX_ERR_MISUSE.
 */
CX_API cx_status cx_scscf_tick(cx_scscf_user *user, cx_arena *arena, cx_time now,
			       const cx_scscf_actions **actions, cx_error *error);

/**
 * Join two users that turn out to be one subscription.
 *
 * Only the HSS knows which identities belong together, so an event may add a key that `other` has.
 * Everything then moves to `user`, whose profiles win. The added keys are all the keys of both, and
 * `other` is left empty, to be freed.
 *
 * Returns: CX_OK; CX_ERR_NO_MEMORY, with neither changed; CX_ERR_MISUSE.
 */
CX_API cx_status cx_scscf_merge(cx_scscf_user *user, cx_arena *arena, cx_time now,
				cx_scscf_user *other, const cx_scscf_actions **actions,
				cx_error *error);

/**
 * Turn a user into bytes that every later release can read.
 *
 * They hold vectors, so they are a secret, and are wiped when `arena` is reset. Save after every
 * event: restoring older bytes would use a vector twice.
 *
 * Returns: CX_OK; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_scscf_save(const cx_scscf_user *user, cx_arena *arena, cx_str *bytes,
			       cx_error *error);

/**
 * Replace what a user holds with the bytes of cx_scscf_save.
 *
 * `actions` gives the keys and the deadline, and has what fell due in the meantime.
 *
 * Returns: CX_OK; CX_ERR_INVALID for damaged bytes; CX_ERR_UNSUPPORTED for those of a later
 * release; CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_scscf_restore(cx_scscf_user *user, cx_arena *arena, cx_time now, cx_str bytes,
				  const cx_scscf_actions **actions, cx_error *error);

/**
 * Look a public identity up in the profiles that a user holds.
 *
 * A distinct identity beats a wildcard. The view lives in `arena`. Any number of threads may look
 * at a user while none gives it an event.
 *
 * Returns: CX_OK; CX_ERR_NOT_FOUND if no profile has the identity; CX_ERR_INVALID; CX_ERR_LIMIT;
 * CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_scscf_lookup(const cx_scscf_user *user, cx_arena *arena, cx_str public_identity,
				 const cx_scscf_view **view, cx_error *error);

/**
 * Get the open challenge, against which the host checks a REGISTER.
 *
 * libcx checks no Authorization header: the host does, with the XRES or HA1 of the item, and tells
 * cx_scscf_register the result in `authentication`.
 *
 * An absent `private_identity` is derived. The item lives in `arena`, and is wiped with it.
 *
 * Returns: CX_OK; CX_ERR_NOT_FOUND if there is none; CX_ERR_INVALID; CX_ERR_LIMIT;
 * CX_ERR_NO_MEMORY; CX_ERR_MISUSE.
 */
CX_API cx_status cx_scscf_challenge(const cx_scscf_user *user, cx_arena *arena,
				    cx_str private_identity, cx_str public_identity,
				    const cx_auth_item **item, cx_error *error);

/**
 * Test whether a user may use an IMS communication service (TS 29.228 B.2.1A).
 *
 * `service_id` is an ICSI, compared without regard to case. The media profile that goes with it is
 * `media_profile` in the view's service profile.
 *
 * Returns: true if the profile lists the service, or has no list.
 */
CX_API bool cx_scscf_service_allowed(const cx_scscf_view *view, cx_str service_id);

/**
 * Name a reg-event as RFC 3680 does.
 *
 * Returns: a static string such as "deactivated", or NULL if there is no such event.
 */
CX_API const char *cx_reg_event_name(cx_reg_event event);

CX_END_DECLS

#endif
