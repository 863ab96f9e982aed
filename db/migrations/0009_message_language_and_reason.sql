ALTER TABLE "messages" ADD COLUMN "language" text;--> statement-breakpoint
ALTER TABLE "messages" ADD COLUMN "reason" text;--> statement-breakpoint
CREATE INDEX "conversations_language_created_at_id_index" ON "conversations" USING btree ("language","created_at","id");