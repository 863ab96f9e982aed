ALTER TABLE "revisions" ADD COLUMN "qualifier" text;--> statement-breakpoint
ALTER TABLE "revisions" ADD COLUMN "language" text;--> statement-breakpoint
ALTER TABLE "revisions" ADD COLUMN "hidden" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "revisions" ADD COLUMN "reading" jsonb DEFAULT '{}'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "revisions" ADD COLUMN "reader_version" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "sites" ADD COLUMN "scope" jsonb DEFAULT '{}'::jsonb NOT NULL;--> statement-breakpoint
CREATE INDEX "revisions_title_index" ON "revisions" USING btree ("title");--> statement-breakpoint
CREATE INDEX "revisions_reader_version_index" ON "revisions" USING btree ("reader_version");