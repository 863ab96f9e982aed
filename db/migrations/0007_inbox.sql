CREATE TABLE "departments" (
	"id" text PRIMARY KEY NOT NULL,
	"name" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "saved_replies" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"title" text NOT NULL,
	"text" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "staff_notes" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"ticket_id" uuid NOT NULL,
	"author_id" uuid,
	"author_name" text NOT NULL,
	"text" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "ticket_viewers" (
	"ticket_id" uuid NOT NULL,
	"viewer" text NOT NULL,
	"name" text NOT NULL,
	"typing" boolean NOT NULL,
	"seen_at" timestamp with time zone NOT NULL,
	CONSTRAINT "ticket_viewers_ticket_id_viewer_pk" PRIMARY KEY("ticket_id","viewer")
);
--> statement-breakpoint
CREATE TABLE "ticket_words" (
	"ticket_id" uuid PRIMARY KEY NOT NULL,
	"words" "tsvector" NOT NULL
);
--> statement-breakpoint
ALTER TABLE "messages" ADD COLUMN "author_name" text;--> statement-breakpoint
ALTER TABLE "tickets" ADD COLUMN "own_department_id" text;--> statement-breakpoint
ALTER TABLE "tickets" ADD COLUMN "assignee_id" uuid;--> statement-breakpoint
ALTER TABLE "staff_notes" ADD CONSTRAINT "staff_notes_ticket_id_tickets_id_fk" FOREIGN KEY ("ticket_id") REFERENCES "public"."tickets"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "staff_notes" ADD CONSTRAINT "staff_notes_author_id_members_id_fk" FOREIGN KEY ("author_id") REFERENCES "public"."members"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ticket_viewers" ADD CONSTRAINT "ticket_viewers_ticket_id_tickets_id_fk" FOREIGN KEY ("ticket_id") REFERENCES "public"."tickets"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ticket_words" ADD CONSTRAINT "ticket_words_ticket_id_tickets_id_fk" FOREIGN KEY ("ticket_id") REFERENCES "public"."tickets"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "departments_name_index" ON "departments" USING btree (lower("name"));--> statement-breakpoint
CREATE UNIQUE INDEX "saved_replies_title_index" ON "saved_replies" USING btree (lower("title"));--> statement-breakpoint
CREATE INDEX "staff_notes_ticket_id_created_at_index" ON "staff_notes" USING btree ("ticket_id","created_at");--> statement-breakpoint
CREATE INDEX "staff_notes_author_id_index" ON "staff_notes" USING btree ("author_id");--> statement-breakpoint
CREATE INDEX "ticket_words_words_index" ON "ticket_words" USING gin ("words");--> statement-breakpoint
ALTER TABLE "tickets" ADD CONSTRAINT "tickets_own_department_id_departments_id_fk" FOREIGN KEY ("own_department_id") REFERENCES "public"."departments"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tickets" ADD CONSTRAINT "tickets_assignee_id_members_id_fk" FOREIGN KEY ("assignee_id") REFERENCES "public"."members"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "tickets_waiting_index" ON "tickets" USING btree ("number","assignee_id") WHERE state = 'open' and awaits_reply;--> statement-breakpoint
CREATE INDEX "tickets_assigned_index" ON "tickets" USING btree ("assignee_id","state","number") WHERE assignee_id is not null;--> statement-breakpoint
CREATE INDEX "tickets_unassigned_index" ON "tickets" USING btree ("state","number") WHERE assignee_id is null;--> statement-breakpoint
CREATE INDEX "tickets_own_department_index" ON "tickets" USING btree ("own_department_id","number") WHERE own_department_id is not null;--> statement-breakpoint
CREATE FUNCTION index_ticket(ticket uuid) RETURNS void LANGUAGE plpgsql SET enable_seqscan = off SET jit = off AS $$
BEGIN
	-- The text is parted as spacedOut parts a search, and cut well short of what a tsvector can hold.
	INSERT INTO ticket_words (ticket_id, words)
	SELECT t.id, to_tsvector('simple', left(regexp_replace(regexp_replace(normalize(left(concat_ws(' ',
		t.number, t.email, c.customer_id, t.subject, array_to_string(t.notes, ' '),
		(SELECT string_agg(text, ' ' ORDER BY created_at DESC) FROM staff_notes WHERE ticket_id = t.id),
		(SELECT string_agg(text, ' ') FROM (
			SELECT text FROM messages WHERE conversation_id = c.id AND role <> 'assistant' ORDER BY sequence DESC LIMIT 200
		) said)
	), 50000), nfkc), '[\u0021-\u002f\u003a-\u0040\u005b-\u0060\u007b-\u00bf\u2000-\u206f\u3000-\u3004\u3008-\u303f]', ' ', 'g'),
		'([\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af])', ' \1 ', 'g'), 100000))
	FROM tickets t JOIN conversations c ON c.id = t.conversation_id WHERE t.id = ticket
	ON CONFLICT (ticket_id) DO UPDATE SET words = excluded.words;
END $$;--> statement-breakpoint
CREATE FUNCTION index_changed_ticket() RETURNS trigger LANGUAGE plpgsql SET enable_seqscan = off AS $$
BEGIN
	IF TG_TABLE_NAME = 'tickets' THEN
		PERFORM index_ticket(NEW.id);
	ELSIF TG_TABLE_NAME = 'staff_notes' THEN
		PERFORM index_ticket(coalesce(NEW.ticket_id, OLD.ticket_id));
	ELSE
		PERFORM index_ticket(id) FROM tickets WHERE conversation_id = NEW.conversation_id AND state <> 'closed';
	END IF;
	RETURN NULL;
END $$;--> statement-breakpoint
CREATE TRIGGER index_words AFTER INSERT OR UPDATE OF email, subject, notes, state ON tickets FOR EACH ROW EXECUTE FUNCTION index_changed_ticket();--> statement-breakpoint
CREATE TRIGGER index_words AFTER INSERT OR DELETE ON staff_notes FOR EACH ROW EXECUTE FUNCTION index_changed_ticket();--> statement-breakpoint
CREATE TRIGGER index_words AFTER INSERT ON messages FOR EACH ROW WHEN (NEW.role <> 'assistant') EXECUTE FUNCTION index_changed_ticket();--> statement-breakpoint
SELECT count(index_ticket(id)) FROM tickets;
