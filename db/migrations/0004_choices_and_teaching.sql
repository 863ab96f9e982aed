CREATE TABLE "taught_questions" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"question" text NOT NULL,
	"wording_key" text NOT NULL,
	"vector" vector(384) NOT NULL,
	"document_id" uuid NOT NULL,
	"heading_path" text[] NOT NULL,
	"text" text NOT NULL,
	"passage_hash" text NOT NULL,
	"taught_at" timestamp with time zone NOT NULL,
	CONSTRAINT "taught_questions_once" UNIQUE("document_id","passage_hash","wording_key")
);
--> statement-breakpoint
ALTER TABLE "messages" ADD COLUMN "choices" jsonb;--> statement-breakpoint
ALTER TABLE "gap_questions" ADD COLUMN "taught_by" uuid;--> statement-breakpoint
ALTER TABLE "taught_questions" ADD CONSTRAINT "taught_questions_document_id_documents_id_fk" FOREIGN KEY ("document_id") REFERENCES "public"."documents"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "gap_questions" ADD CONSTRAINT "gap_questions_taught_by_taught_questions_id_fk" FOREIGN KEY ("taught_by") REFERENCES "public"."taught_questions"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "gap_questions_taught_by_index" ON "gap_questions" USING btree ("taught_by");--> statement-breakpoint
CREATE TRIGGER count_change AFTER INSERT OR UPDATE OR DELETE ON taught_questions FOR EACH STATEMENT EXECUTE FUNCTION count_document_change();
