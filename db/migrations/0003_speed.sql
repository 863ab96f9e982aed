CREATE TABLE "document_changes" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"count" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "reusable_answers" (
	"key" text PRIMARY KEY NOT NULL,
	"message_id" uuid NOT NULL,
	"expires_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "search_texts" ADD COLUMN "frequencies" integer[];--> statement-breakpoint
UPDATE search_texts t SET frequencies = array(
	SELECT coalesce((SELECT frequency FROM postings p WHERE p.term = own.term AND p.search_text_id = t.id), 1)
	FROM unnest(t.terms) WITH ORDINALITY AS own (term, place) ORDER BY place);--> statement-breakpoint
ALTER TABLE "search_texts" ALTER COLUMN "frequencies" SET NOT NULL;--> statement-breakpoint
ALTER TABLE "reusable_answers" ADD CONSTRAINT "reusable_answers_message_id_messages_id_fk" FOREIGN KEY ("message_id") REFERENCES "public"."messages"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "reusable_answers_message_id_index" ON "reusable_answers" USING btree ("message_id");--> statement-breakpoint
CREATE INDEX "reusable_answers_expires_at_index" ON "reusable_answers" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "revisions_effective_from_index" ON "revisions" USING btree ("effective_from") WHERE "revisions"."effective_from" is not null;--> statement-breakpoint
CREATE INDEX "revisions_effective_until_index" ON "revisions" USING btree ("effective_until") WHERE "revisions"."effective_until" is not null;--> statement-breakpoint
CREATE INDEX "revisions_published_at_index" ON "revisions" USING btree ("published_at") WHERE "revisions"."published_at" is not null;--> statement-breakpoint
CREATE INDEX "revisions_withdrawn_at_index" ON "revisions" USING btree ("withdrawn_at") WHERE "revisions"."withdrawn_at" is not null;--> statement-breakpoint
CREATE INDEX "postings_best_first_index" ON "postings" USING btree ("term",((length + 40) * 16 / frequency),"search_text_id","frequency","length");--> statement-breakpoint
CREATE FUNCTION count_document_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
	IF current_setting('footnote.counted', true) IS DISTINCT FROM 'yes' THEN
		PERFORM set_config('footnote.counted', 'yes', true);
		-- Rows that another writer is merging are skipped, so nothing waits and nothing can deadlock.
		WITH merged AS (
			DELETE FROM document_changes WHERE id IN (SELECT id FROM document_changes FOR UPDATE SKIP LOCKED) RETURNING count
		)
		INSERT INTO document_changes (count) SELECT coalesce(sum(count), 0) + 1 FROM merged;
	END IF;
	RETURN NULL;
END $$;--> statement-breakpoint
CREATE TRIGGER count_change AFTER INSERT OR UPDATE OR DELETE ON documents FOR EACH STATEMENT EXECUTE FUNCTION count_document_change();--> statement-breakpoint
CREATE TRIGGER count_change AFTER INSERT OR UPDATE OR DELETE ON revisions FOR EACH STATEMENT EXECUTE FUNCTION count_document_change();--> statement-breakpoint
CREATE TRIGGER count_change AFTER INSERT OR UPDATE OR DELETE ON curated_wordings FOR EACH STATEMENT EXECUTE FUNCTION count_document_change();
