CREATE EXTENSION IF NOT EXISTS vector;
--> statement-breakpoint
CREATE TABLE "conversations" (
	"id" uuid PRIMARY KEY NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "messages" (
	"id" uuid PRIMARY KEY NOT NULL,
	"sequence" bigint GENERATED ALWAYS AS IDENTITY (sequence name "messages_sequence_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"conversation_id" uuid NOT NULL,
	"role" text NOT NULL,
	"text" text NOT NULL,
	"status" text NOT NULL,
	"mode" text,
	"sources" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"citations" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"related" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"record" jsonb,
	"helpful" boolean,
	"comment" text,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "chunks" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "chunks_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"revision_id" uuid NOT NULL,
	"position" integer NOT NULL,
	"section" integer NOT NULL,
	"heading_path" text[] NOT NULL,
	"page" integer,
	"text" text NOT NULL,
	"spans" jsonb NOT NULL,
	"search_text_id" bigint NOT NULL,
	CONSTRAINT "chunks_revisionId_position_unique" UNIQUE("revision_id","position")
);
--> statement-breakpoint
CREATE TABLE "documents" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"source" text NOT NULL,
	"origin" text NOT NULL,
	"visibility" text DEFAULT 'public' NOT NULL,
	"metadata" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	CONSTRAINT "documents_source_unique" UNIQUE("source")
);
--> statement-breakpoint
CREATE TABLE "folder_files" (
	"source" text PRIMARY KEY NOT NULL,
	"hash" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "revisions" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"document_id" uuid NOT NULL,
	"number" integer NOT NULL,
	"state" text NOT NULL,
	"title" text NOT NULL,
	"url" text,
	"original" "bytea" NOT NULL,
	"media_type" text NOT NULL,
	"hash" text NOT NULL,
	"text" text NOT NULL,
	"chunk_count" integer NOT NULL,
	"warnings" jsonb NOT NULL,
	"attributes" jsonb NOT NULL,
	"effective_from" timestamp with time zone,
	"effective_until" timestamp with time zone,
	"in_force" "tstzmultirange" DEFAULT '{}' NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"published_at" timestamp with time zone,
	"withdrawn_at" timestamp with time zone,
	CONSTRAINT "revisions_documentId_number_unique" UNIQUE("document_id","number")
);
--> statement-breakpoint
CREATE TABLE "embedding_models" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "embedding_models_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"name" text NOT NULL,
	"dimensions" integer NOT NULL,
	"unrelated_cosine" real NOT NULL,
	"related_cosine" real NOT NULL,
	"query_prefix" text NOT NULL,
	"passage_prefix" text NOT NULL,
	"active" boolean DEFAULT false NOT NULL,
	CONSTRAINT "embedding_models_name_unique" UNIQUE("name")
);
--> statement-breakpoint
CREATE TABLE "embeddings" (
	"search_text_id" bigint NOT NULL,
	"model_id" integer NOT NULL,
	"vector" vector NOT NULL,
	CONSTRAINT "embeddings_search_text_id_model_id_pk" PRIMARY KEY("search_text_id","model_id")
);
--> statement-breakpoint
CREATE TABLE "keyword_totals" (
	"id" boolean PRIMARY KEY DEFAULT true NOT NULL,
	"text_count" bigint DEFAULT 0 NOT NULL,
	"total_length" bigint DEFAULT 0 NOT NULL
);
--> statement-breakpoint
CREATE TABLE "postings" (
	"term" text NOT NULL,
	"search_text_id" bigint NOT NULL,
	"frequency" integer NOT NULL,
	"length" integer NOT NULL,
	CONSTRAINT "postings_term_search_text_id_pk" PRIMARY KEY("term","search_text_id")
);
--> statement-breakpoint
CREATE TABLE "search_texts" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "search_texts_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"hash" text NOT NULL,
	"content" text NOT NULL,
	"terms" text[] NOT NULL,
	"length" integer NOT NULL,
	CONSTRAINT "search_texts_hash_unique" UNIQUE("hash")
);
--> statement-breakpoint
CREATE TABLE "terms" (
	"term" text PRIMARY KEY NOT NULL,
	"spelling" text NOT NULL,
	"text_count" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "rate_limits" (
	"key" text PRIMARY KEY NOT NULL,
	"count" integer NOT NULL,
	"resets_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "settings" (
	"key" text PRIMARY KEY NOT NULL,
	"value" jsonb NOT NULL
);
--> statement-breakpoint
ALTER TABLE "messages" ADD CONSTRAINT "messages_conversation_id_conversations_id_fk" FOREIGN KEY ("conversation_id") REFERENCES "public"."conversations"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "chunks" ADD CONSTRAINT "chunks_revision_id_revisions_id_fk" FOREIGN KEY ("revision_id") REFERENCES "public"."revisions"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "chunks" ADD CONSTRAINT "chunks_search_text_id_search_texts_id_fk" FOREIGN KEY ("search_text_id") REFERENCES "public"."search_texts"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "revisions" ADD CONSTRAINT "revisions_document_id_documents_id_fk" FOREIGN KEY ("document_id") REFERENCES "public"."documents"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "embeddings" ADD CONSTRAINT "embeddings_search_text_id_search_texts_id_fk" FOREIGN KEY ("search_text_id") REFERENCES "public"."search_texts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "embeddings" ADD CONSTRAINT "embeddings_model_id_embedding_models_id_fk" FOREIGN KEY ("model_id") REFERENCES "public"."embedding_models"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "conversations_updated_at_index" ON "conversations" USING btree ("updated_at");--> statement-breakpoint
CREATE INDEX "messages_conversation_id_sequence_index" ON "messages" USING btree ("conversation_id","sequence");--> statement-breakpoint
CREATE INDEX "chunks_search_text_id_index" ON "chunks" USING btree ("search_text_id");--> statement-breakpoint
CREATE UNIQUE INDEX "one_active_embedding_model" ON "embedding_models" USING btree ("active") WHERE "embedding_models"."active";--> statement-breakpoint
CREATE INDEX "terms_initial_index" ON "terms" USING btree (left("term", 1),length("term"));--> statement-breakpoint
CREATE INDEX "rate_limits_resets_at_index" ON "rate_limits" USING btree ("resets_at");