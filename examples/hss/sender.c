/*
 * Sending RTRs and PPRs: take them from the store's outbox, send them in order, report each answer
 * or time-out to libcx, and only then acknowledge. One thread does it all; others send it events.
 */
#include "server.h"

#include <sys/queue.h>

#include <cx/store/calls.h>

enum {
	MOST_JOBS = 1024,
	POLL_NS = 200000000 /* how soon what cxctl has queued is noticed */
};

enum event {
	WAKE = 1,
	SUBMIT, /* a job */
	ANSWER, /* a struct msg */
	STOP
};

typedef struct job {
	TAILQ_ENTRY(job) link;
	cx_arena *arena; /* holds the job itself */
	const cx_outgoing *outgoing;
	const void *request;
	cx_str host;
	bool in_outbox;
	uint64_t outbox_id;
	time_t hold_until; /* when to give up if it cannot be sent */
	time_t retry_at;   /* after it came back undelivered */
	time_t answer_by;  /* 0 while it is not sent */
	uint32_t end_to_end_id;
} job;

static struct {
	const core *server;
	const settings *options;
	struct fifo *events;
	pthread_t thread;
	cx_arena *scratch;
	TAILQ_HEAD(, job) jobs; /* the oldest first */
	size_t job_count;
	bool has_polled, store_is_down;
} sender;

static job *job_new(cx_str packed, cx_error *error)
{
	cx_arena *arena = cx_arena_new(NULL, 0);
	job *made = arena && packed.ptr ? cx_arena_alloc(arena, 1, sizeof(job)) : NULL;
	void *copy = made ? cx_arena_alloc_secret(arena, packed.len) : NULL;

	cx_error_set(error, CX_ERR_NO_MEMORY, 0, "out of memory");
	if (!copy ||
	    cx_outgoing_unpack(arena, cx_str_from(memcpy(copy, packed.ptr, packed.len), packed.len),
			       &made->outgoing, error) != CX_OK) {
		cx_arena_free(arena);
		return NULL;
	}
	made->arena = arena;
	made->hold_until = time(NULL) + sender.options->hold;
	if (made->outgoing->rtr) {
		made->request = made->outgoing->rtr;
		made->host = made->outgoing->rtr->destination_host;
	} else {
		made->request = made->outgoing->ppr;
		made->host = made->outgoing->ppr->destination_host;
	}
	return made;
}

static void job_add(job *work)
{
	TAILQ_INSERT_TAIL(&sender.jobs, work, link);
	sender.job_count++;
}

static void job_remove(job *work)
{
	TAILQ_REMOVE(&sender.jobs, work, link);
	sender.job_count--;
	cx_arena_free(work->arena);
}

void sender_submit(cx_arena *arena, cx_outgoings outgoing)
{
	for (size_t i = 0; i < outgoing.count; i++) {
		cx_error error;
		job *work = job_new(cx_outgoing_pack(arena, outgoing.items[i]), &error);

		if (work && fd_event_send(sender.events, SUBMIT, 0, work) == 0)
			continue;
		log_line("%s lost: out of memory", cx_command_name(outgoing.items[i]->command));
		cx_arena_free(work ? work->arena : NULL);
	}
}

void sender_wake(void)
{
	fd_event_send(sender.events, WAKE, 0, NULL);
}

static void acknowledge(uint64_t id)
{
	cx_error error;

	if (cx_store_acknowledge(sender.server->store, id, &error) != CX_OK)
		log_failure("outbox", &error);
}

/* Without an `answer` it is a time-out, for `cause`. If the store fails, the request comes back. */
static void finish(job *work, const void *answer, const char *cause)
{
	const cx_outgoing *sent = work->outgoing;
	const cx_hss *hss = sender.server->hss;
	const cx_outcome *outcome;
	cx_error error;
	cx_status status =
		sent->rtr ? cx_hss_rta(hss, work->arena, sent->token, answer, &outcome, &error)
			  : cx_hss_ppa(hss, work->arena, sent->token, answer, &outcome, &error);

	if (status == CX_OK)
		sender_submit(work->arena, outcome->outgoing);
	if (work->in_outbox && (status == CX_OK || status == CX_ERR_INVALID))
		acknowledge(work->outbox_id);
	if (answer)
		log_exchange(sent->command, work->request,
			     cx_message_result((cx_command)(sent->command + 1), answer),
			     sent->reason, CX_STR_ABSENT);
	else
		log_request(sent->command, work->request, "no answer", sent->reason,
			    cx_str_from_c(cause));
	if (status != CX_OK)
		log_failure("its outcome is not recorded", &error);
	job_remove(work);
}

static void take_entry(cx_outbox_entry entry)
{
	cx_error error;
	job *work;

	TAILQ_FOREACH(work, &sender.jobs, link)
	if (work->in_outbox && work->outbox_id == entry.id)
		return;
	work = job_new(entry.bytes, &error);
	if (!work) {
		log_failure("outbox", &error);
		if (error.status == CX_ERR_INVALID)
			acknowledge(entry.id);
		return;
	}
	work->in_outbox = true;
	work->outbox_id = entry.id;
	job_add(work);
}

/* What is taken stays hidden from other front ends for as long as it can be in hand here. */
static void poll_outbox(time_t now)
{
	const int64_t until = now + sender.options->hold + sender.options->timeout + 5;
	cx_outbox_batch batch;
	cx_error error;
	bool failed;

	if (sender.job_count >= MOST_JOBS)
		return;
	/* The first poll looks ahead, so that what the last run had in hand keeps its turn. */
	failed = cx_store_take(sender.server->store, sender.scratch, MOST_JOBS - sender.job_count,
			       sender.has_polled ? now : until, until, &batch, &error) != CX_OK;
	if (failed && !sender.store_is_down)
		log_failure("outbox", &error);
	sender.store_is_down = failed;
	sender.has_polled |= !failed;
	for (size_t i = 0; !failed && i < batch.count; i++)
		take_entry(batch.items[i]);
	cx_arena_reset(sender.scratch);
}

static void on_answer(void *user, struct msg **answer)
{
	(void)user;
	if (fd_event_send(sender.events, ANSWER, 0, *answer) != 0)
		fd_msg_free(*answer);
	*answer = NULL;
}

/* The job has a deadline of its own: after a malformed answer freeDiameter calls nobody. */
static void on_expiry(void *user, DiamId_t peer, size_t length, struct msg **request)
{
	(void)user;
	(void)peer;
	(void)length;
	fd_msg_free(*request);
	*request = NULL;
}

static void transmit(job *work, time_t now)
{
	const struct timespec deadline = {now + sender.options->timeout + 1, 0};
	struct msg_hdr *header;
	struct msg *msg;
	cx_error error;

	if (cx_fd_encode_request(work->arena, work->outgoing->command, work->request, &msg,
				 &error) != CX_OK) {
		finish(work, NULL, error.message);
		return;
	}
	fd_msg_hdr(msg, &header);
	work->end_to_end_id = header->msg_eteid;
	work->answer_by = deadline.tv_sec;
	if (fd_msg_send_timeout(&msg, on_answer, NULL, on_expiry, &deadline) != 0)
		fd_msg_free(msg);
}

/* Whether an older request to the same S-CSCF is still to be sent. */
static bool must_wait(const job *work)
{
	for (job *older = TAILQ_FIRST(&sender.jobs); older != work; older = TAILQ_NEXT(older, link))
		if (!older->answer_by && cx_str_equal(older->host, work->host))
			return true;
	return false;
}

static void advance(job *work, time_t now)
{
	if (work->answer_by) {
		if (now >= work->answer_by)
			finish(work, NULL, "it timed out");
	} else if (now > work->hold_until) {
		finish(work, NULL, "the S-CSCF cannot be reached");
	} else if (now >= work->retry_at && !must_wait(work) && node_reaches(work->host)) {
		transmit(work, now);
	}
}

static void conclude(job *work, struct msg *msg)
{
	cx_fd_decoded answer;
	cx_error error = {.message = "the answer is to another command"};

	if (cx_fd_decode(work->arena, msg, &answer, &error) != CX_OK ||
	    answer.command != work->outgoing->command + 1) {
		finish(work, NULL, error.message);
	} else if (cx_message_result(answer.command, answer.message) ==
		   CX_DIAMETER_UNABLE_TO_DELIVER) {
		/* From a relay agent, or from freeDiameter when the connection broke. */
		work->answer_by = 0;
		work->retry_at = time(NULL) + 1;
	} else {
		finish(work, answer.message, NULL);
	}
}

static void receive(struct msg *msg)
{
	struct msg_hdr *header;
	struct msg *request;
	job *work = NULL;

	if (fd_msg_answ_getq(msg, &request) == 0 && fd_msg_hdr(request, &header) == 0)
		TAILQ_FOREACH(work, &sender.jobs, link)
	if (work->answer_by && work->end_to_end_id == header->msg_eteid)
		break;
	if (work)
		conclude(work, msg);
	fd_msg_free(msg);
}

/* Waits for an event, then handles all that there are. False after STOP. */
static bool handle_events(long wait_ns)
{
	struct timespec deadline;
	void *data;
	int event;

	clock_gettime(CLOCK_REALTIME, &deadline);
	deadline.tv_sec += (deadline.tv_nsec + wait_ns) / 1000000000;
	deadline.tv_nsec = (deadline.tv_nsec + wait_ns) % 1000000000;
	do {
		if (fd_event_timedget(sender.events, &deadline, WAKE, &event, NULL, &data) != 0)
			event = WAKE;
		if (event == SUBMIT)
			job_add(data);
		else if (event == ANSWER)
			receive(data);
	} while (event != STOP && fd_fifo_length(sender.events) > 0);
	return event != STOP;
}

static void *run(void *unused)
{
	do {
		time_t now = time(NULL);

		poll_outbox(now);
		for (job *work = TAILQ_FIRST(&sender.jobs), *next; work; work = next) {
			next = TAILQ_NEXT(work, link);
			advance(work, now);
		}
	} while (handle_events(POLL_NS));
	return unused;
}

bool sender_open(const core *server, const settings *options)
{
	sender.server = server;
	sender.options = options;
	TAILQ_INIT(&sender.jobs);
	sender.scratch = cx_arena_new(NULL, 0);
	if (sender.scratch && fd_fifo_new(&sender.events, 0) == 0)
		return true;
	log_line("out of memory");
	return false;
}

bool sender_start(void)
{
	if (pthread_create(&sender.thread, NULL, run, NULL) == 0)
		return true;
	log_line("cannot start a thread");
	return false;
}

void sender_stop(void)
{
	if (fd_event_send(sender.events, STOP, 0, NULL) == 0)
		pthread_join(sender.thread, NULL);
}

/* What is in hand is still in the outbox, for the next run. */
void sender_close(void)
{
	for (job *work = TAILQ_FIRST(&sender.jobs), *next; work; work = next) {
		next = TAILQ_NEXT(work, link);
		job_remove(work);
	}
	cx_arena_free(sender.scratch);
}
