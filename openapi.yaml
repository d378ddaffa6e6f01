openapi: 3.1.0
info:
  title: shadeguide
  description: 'Designs dental shade guides. Post measured tooth colors (CIELAB) as a job, poll it, and get the tab colors with a report of how many teeth they match and a proof of how good that is. Every error is an RFC 9457 problem document with a stable `code`. If the server has keys, send yours with every request under `/v1`, in the header `Authorization: Bearer KEY`.'
  license:
    name: MIT
    identifier: MIT
  version: 0.1.0
paths:
  /v1/jobs:
    get:
      tags:
      - Jobs
      summary: List jobs
      operationId: list_jobs
      parameters:
      - $ref: '#/components/parameters/cursor'
      - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: A page of the lab's jobs.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JobList'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
    post:
      tags:
      - Jobs
      summary: Design a shade guide
      description: |-
        Checks the request, stores it and queues it. Send JSON, a form with a `file`, or a file as the
        body with the options in the query. Then poll the address in `Location`.
      operationId: create_job
      parameters:
      - $ref: '#/components/parameters/Prefer'
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/name'
      - $ref: '#/components/parameters/tabs'
      - $ref: '#/components/parameters/target_percent'
      - $ref: '#/components/parameters/expected_percent'
      - $ref: '#/components/parameters/curve'
      - $ref: '#/components/parameters/objective'
      - $ref: '#/components/parameters/design_for'
      - $ref: '#/components/parameters/validate'
      - $ref: '#/components/parameters/grid_step'
      - $ref: '#/components/parameters/fixed_tabs'
      - $ref: '#/components/parameters/replace'
      - $ref: '#/components/parameters/take_out'
      - $ref: '#/components/parameters/edition_of'
      - $ref: '#/components/parameters/candidates'
      - $ref: '#/components/parameters/ceramics'
      - $ref: '#/components/parameters/fired_tabs'
      - $ref: '#/components/parameters/recipe_step'
      - $ref: '#/components/parameters/recipe_ingredients'
      - $ref: '#/components/parameters/spacing'
      - $ref: '#/components/parameters/equal_spacing'
      - $ref: '#/components/parameters/compare'
      - $ref: '#/components/parameters/time_limit_s'
      - $ref: '#/components/parameters/gap_percent'
      - $ref: '#/components/parameters/presolve'
      - $ref: '#/components/parameters/picked_by'
      - $ref: '#/components/parameters/threshold'
      - $ref: '#/components/parameters/metric'
      - $ref: '#/components/parameters/k_l'
      - $ref: '#/components/parameters/perceptibility'
      - $ref: '#/components/parameters/acceptability'
      - $ref: '#/components/parameters/mixing_error'
      - $ref: '#/components/parameters/picking_error'
      - $ref: '#/components/parameters/reading_error'
      - $ref: '#/components/parameters/confirm_light'
      - $ref: '#/components/parameters/sheet'
      - $ref: '#/components/parameters/triple'
      - $ref: '#/components/parameters/l_column'
      - $ref: '#/components/parameters/a_column'
      - $ref: '#/components/parameters/b_column'
      - $ref: '#/components/parameters/c_column'
      - $ref: '#/components/parameters/h_column'
      - $ref: '#/components/parameters/axes'
      - $ref: '#/components/parameters/id_column'
      - $ref: '#/components/parameters/weight_column'
      - $ref: '#/components/parameters/group_column'
      - $ref: '#/components/parameters/patient_column'
      - $ref: '#/components/parameters/picked_column'
      - $ref: '#/components/parameters/repeats_column'
      - $ref: '#/components/parameters/recipe_column'
      - $ref: '#/components/parameters/rows'
      - $ref: '#/components/parameters/keep_rows'
      - $ref: '#/components/parameters/drop_rows'
      - $ref: '#/components/parameters/hue_unit'
      - $ref: '#/components/parameters/encoding'
      - $ref: '#/components/parameters/illuminant'
      - $ref: '#/components/parameters/observer'
      - $ref: '#/components/parameters/file_name'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/JobRequest'
          application/octet-stream:
            schema:
              $ref: '#/components/schemas/RawFile'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/JobForm'
        required: true
      responses:
        '202':
          description: The job is stored, and will survive a crash.
          headers:
            Location:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
  /v1/jobs/{id}/check:
    post:
      tags:
      - Firings
      summary: Try a firing out
      description: |-
        Answers as storing this firing would, and stores nothing. So the reply's `id` and `next_sheet`
        name nothing yet.
      operationId: check_fired_tabs
      parameters:
      - $ref: '#/components/parameters/id'
      - $ref: '#/components/parameters/confirm_tabs'
      - $ref: '#/components/parameters/recipes_of'
      - $ref: '#/components/parameters/tabs_of_check_fired_tabs'
      - $ref: '#/components/parameters/confirm_light'
      - $ref: '#/components/parameters/sheet'
      - $ref: '#/components/parameters/triple'
      - $ref: '#/components/parameters/l_column'
      - $ref: '#/components/parameters/a_column'
      - $ref: '#/components/parameters/b_column'
      - $ref: '#/components/parameters/c_column'
      - $ref: '#/components/parameters/h_column'
      - $ref: '#/components/parameters/axes'
      - $ref: '#/components/parameters/id_column'
      - $ref: '#/components/parameters/weight_column'
      - $ref: '#/components/parameters/group_column'
      - $ref: '#/components/parameters/patient_column'
      - $ref: '#/components/parameters/picked_column'
      - $ref: '#/components/parameters/repeats_column'
      - $ref: '#/components/parameters/recipe_column'
      - $ref: '#/components/parameters/rows'
      - $ref: '#/components/parameters/keep_rows'
      - $ref: '#/components/parameters/drop_rows'
      - $ref: '#/components/parameters/hue_unit'
      - $ref: '#/components/parameters/encoding'
      - $ref: '#/components/parameters/illuminant'
      - $ref: '#/components/parameters/observer'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FiringRequest'
          application/octet-stream:
            schema:
              $ref: '#/components/schemas/RawFile'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FileForm'
        required: true
      responses:
        '200':
          description: The guide as it would stand.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StoredFiring'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
  /v1/jobs/{id}/matches:
    get:
      tags:
      - Jobs
      summary: Get each tooth's nearest tab
      operationId: get_matches
      parameters:
      - $ref: '#/components/parameters/id'
      - $ref: '#/components/parameters/compare_of_get_matches'
      - $ref: '#/components/parameters/tabs_of_check_fired_tabs'
      - $ref: '#/components/parameters/fragment'
      - $ref: '#/components/parameters/without_ids'
      - $ref: '#/components/parameters/batch_g'
      - $ref: '#/components/parameters/confirm_light'
      responses:
        '200':
          description: Every tooth with its nearest tab.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MatchList'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
  /v1/jobs/{id}/{file}:
    get:
      tags:
      - Jobs
      summary: Download a result
      description: |-
        `tabs.csv` and `tabs.cgats` can be uploaded again as a guide. `model.mps` is the article's
        covering model, for checking in another solver.
      operationId: download
      parameters:
      - $ref: '#/components/parameters/id'
      - $ref: '#/components/parameters/file'
      - $ref: '#/components/parameters/compare_of_get_matches'
      - $ref: '#/components/parameters/tabs_of_check_fired_tabs'
      - $ref: '#/components/parameters/fragment'
      - $ref: '#/components/parameters/without_ids'
      - $ref: '#/components/parameters/batch_g'
      - $ref: '#/components/parameters/confirm_light'
      responses:
        '200':
          description: The file, to be taken as bytes.
          content:
            application/octet-stream:
              schema:
                $ref: '#/components/schemas/RawFile'
            text/csv:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            text/html:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                $ref: '#/components/schemas/RawFile'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
  /v1/jobs/{id}/firings:
    get:
      tags:
      - Firings
      summary: Get a guide as it stands
      description: |-
        The check of the guide with the tabs that it has now, what to fire next, and the list of
        firings.
      operationId: list_firings
      parameters:
      - $ref: '#/components/parameters/id'
      - $ref: '#/components/parameters/tabs_of_check_fired_tabs'
      responses:
        '200':
          description: The guide as it stands.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FiringStatus'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
    post:
      tags:
      - Firings
      summary: Store a firing
      description: |-
        Keeps the measured tabs with the job, learns the ceramics from all its firings, and corrects the
        recipes. Some tabs only is fine. A tab without a `recipe` counts as mixed by the latest sheet,
        and if another could be meant, you are asked. A job keeps 50 firings.
      operationId: create_firing
      parameters:
      - $ref: '#/components/parameters/id'
      - $ref: '#/components/parameters/Idempotency-Key'
      - $ref: '#/components/parameters/confirm_tabs'
      - $ref: '#/components/parameters/recipes_of'
      - $ref: '#/components/parameters/tabs_of_check_fired_tabs'
      - $ref: '#/components/parameters/confirm_light'
      - $ref: '#/components/parameters/sheet'
      - $ref: '#/components/parameters/triple'
      - $ref: '#/components/parameters/l_column'
      - $ref: '#/components/parameters/a_column'
      - $ref: '#/components/parameters/b_column'
      - $ref: '#/components/parameters/c_column'
      - $ref: '#/components/parameters/h_column'
      - $ref: '#/components/parameters/axes'
      - $ref: '#/components/parameters/id_column'
      - $ref: '#/components/parameters/weight_column'
      - $ref: '#/components/parameters/group_column'
      - $ref: '#/components/parameters/patient_column'
      - $ref: '#/components/parameters/picked_column'
      - $ref: '#/components/parameters/repeats_column'
      - $ref: '#/components/parameters/recipe_column'
      - $ref: '#/components/parameters/rows'
      - $ref: '#/components/parameters/keep_rows'
      - $ref: '#/components/parameters/drop_rows'
      - $ref: '#/components/parameters/hue_unit'
      - $ref: '#/components/parameters/encoding'
      - $ref: '#/components/parameters/illuminant'
      - $ref: '#/components/parameters/observer'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FiringRequest'
          application/octet-stream:
            schema:
              $ref: '#/components/schemas/RawFile'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FileForm'
        required: true
      responses:
        '201':
          description: The firing will survive a crash. The guide as it now stands.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StoredFiring'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
  /v1/jobs/{id}/firings/files/{file}:
    get:
      tags:
      - Firings
      summary: Download a guide as it stands
      description: |-
        `report.html` and `report.xlsx` have each tab's verdict, and `mixing.html` and `recipes.csv` are
        the sheet for the next firing.
      operationId: download_firings
      parameters:
      - $ref: '#/components/parameters/id'
      - $ref: '#/components/parameters/file_of_download_firings'
      - $ref: '#/components/parameters/recipes_of_of_download_firings'
      - $ref: '#/components/parameters/tabs_of_check_fired_tabs'
      - $ref: '#/components/parameters/fragment'
      - $ref: '#/components/parameters/without_ids'
      - $ref: '#/components/parameters/batch_g'
      responses:
        '200':
          description: The file, to be taken as bytes.
          content:
            application/octet-stream:
              schema:
                $ref: '#/components/schemas/RawFile'
            text/html:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                $ref: '#/components/schemas/RawFile'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
  /v1/jobs/{id}/firings/{firing}:
    put:
      tags:
      - Firings
      summary: Correct a firing
      description: |-
        Puts these tabs in the place of the firing's. They keep their recipes, unless others or another
        sheet are stated.
      operationId: correct_firing
      parameters:
      - $ref: '#/components/parameters/id'
      - $ref: '#/components/parameters/firing'
      - $ref: '#/components/parameters/confirm_tabs'
      - $ref: '#/components/parameters/recipes_of'
      - $ref: '#/components/parameters/tabs_of_check_fired_tabs'
      - $ref: '#/components/parameters/confirm_light'
      - $ref: '#/components/parameters/sheet'
      - $ref: '#/components/parameters/triple'
      - $ref: '#/components/parameters/l_column'
      - $ref: '#/components/parameters/a_column'
      - $ref: '#/components/parameters/b_column'
      - $ref: '#/components/parameters/c_column'
      - $ref: '#/components/parameters/h_column'
      - $ref: '#/components/parameters/axes'
      - $ref: '#/components/parameters/id_column'
      - $ref: '#/components/parameters/weight_column'
      - $ref: '#/components/parameters/group_column'
      - $ref: '#/components/parameters/patient_column'
      - $ref: '#/components/parameters/picked_column'
      - $ref: '#/components/parameters/repeats_column'
      - $ref: '#/components/parameters/recipe_column'
      - $ref: '#/components/parameters/rows'
      - $ref: '#/components/parameters/keep_rows'
      - $ref: '#/components/parameters/drop_rows'
      - $ref: '#/components/parameters/hue_unit'
      - $ref: '#/components/parameters/encoding'
      - $ref: '#/components/parameters/illuminant'
      - $ref: '#/components/parameters/observer'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FiringRequest'
          application/octet-stream:
            schema:
              $ref: '#/components/schemas/RawFile'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FileForm'
        required: true
      responses:
        '200':
          description: The guide as it now stands.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StoredFiring'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
    delete:
      tags:
      - Firings
      summary: Take a firing back
      description: Later firings keep the recipes that they were stored with.
      operationId: delete_firing
      responses:
        '204':
          description: The firing is gone.
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - $ref: '#/components/parameters/id'
      - $ref: '#/components/parameters/firing'
      security:
      - key: []
      - {}
  /v1/jobs/{id}/firings/{firing}/keep:
    post:
      tags:
      - Firings
      summary: Keep an earlier tab
      description: |-
        The guide gets these tabs from this firing, in place of their remakes. Those still teach about
        the ceramics.
      operationId: keep_tabs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/KeepRequest'
      responses:
        '200':
          description: The guide as it now stands.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StoredFiring'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - $ref: '#/components/parameters/id'
      - $ref: '#/components/parameters/firing'
      security:
      - key: []
      - {}
  /v1/datasets:
    get:
      tags:
      - Data sets
      summary: List data sets
      operationId: list_datasets
      parameters:
      - $ref: '#/components/parameters/cursor'
      - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: A page of the lab's data sets.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DatasetList'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
    post:
      tags:
      - Data sets
      summary: Upload teeth
      description: |-
        Any supported file, as the body or as a form's `file`. The format is found from the content.
        Several files are joined.
      operationId: create_dataset
      parameters:
      - $ref: '#/components/parameters/name_of_create_dataset'
      - $ref: '#/components/parameters/confirm_light'
      - $ref: '#/components/parameters/sheet'
      - $ref: '#/components/parameters/triple'
      - $ref: '#/components/parameters/l_column'
      - $ref: '#/components/parameters/a_column'
      - $ref: '#/components/parameters/b_column'
      - $ref: '#/components/parameters/c_column'
      - $ref: '#/components/parameters/h_column'
      - $ref: '#/components/parameters/axes'
      - $ref: '#/components/parameters/id_column'
      - $ref: '#/components/parameters/weight_column'
      - $ref: '#/components/parameters/group_column'
      - $ref: '#/components/parameters/patient_column'
      - $ref: '#/components/parameters/picked_column'
      - $ref: '#/components/parameters/repeats_column'
      - $ref: '#/components/parameters/recipe_column'
      - $ref: '#/components/parameters/rows'
      - $ref: '#/components/parameters/keep_rows'
      - $ref: '#/components/parameters/drop_rows'
      - $ref: '#/components/parameters/hue_unit'
      - $ref: '#/components/parameters/encoding'
      - $ref: '#/components/parameters/illuminant'
      - $ref: '#/components/parameters/observer'
      - $ref: '#/components/parameters/file_name'
      requestBody:
        content:
          application/octet-stream:
            schema:
              $ref: '#/components/schemas/RawFile'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FileForm'
        required: true
      responses:
        '201':
          description: The teeth are stored.
          headers:
            Location:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/UploadedDataset'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
  /v1/readings:
    post:
      tags:
      - Data sets
      summary: See how a file is read
      description: Reads it as an upload would, and stores nothing.
      operationId: read_file
      parameters:
      - $ref: '#/components/parameters/sheet'
      - $ref: '#/components/parameters/triple'
      - $ref: '#/components/parameters/l_column'
      - $ref: '#/components/parameters/a_column'
      - $ref: '#/components/parameters/b_column'
      - $ref: '#/components/parameters/c_column'
      - $ref: '#/components/parameters/h_column'
      - $ref: '#/components/parameters/axes'
      - $ref: '#/components/parameters/id_column'
      - $ref: '#/components/parameters/weight_column'
      - $ref: '#/components/parameters/group_column'
      - $ref: '#/components/parameters/patient_column'
      - $ref: '#/components/parameters/picked_column'
      - $ref: '#/components/parameters/repeats_column'
      - $ref: '#/components/parameters/recipe_column'
      - $ref: '#/components/parameters/rows'
      - $ref: '#/components/parameters/keep_rows'
      - $ref: '#/components/parameters/drop_rows'
      - $ref: '#/components/parameters/hue_unit'
      - $ref: '#/components/parameters/encoding'
      - $ref: '#/components/parameters/illuminant'
      - $ref: '#/components/parameters/observer'
      requestBody:
        content:
          application/octet-stream:
            schema:
              $ref: '#/components/schemas/RawFile'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FileForm'
        required: true
      responses:
        '200':
          description: What became of each sheet, column and row.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ReadFile'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
  /v1/datasets/{id}:
    get:
      tags:
      - Data sets
      summary: Get a data set
      operationId: get_dataset
      responses:
        '200':
          description: The data set with its teeth.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FullDataset'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - $ref: '#/components/parameters/id'
      security:
      - key: []
      - {}
    delete:
      tags:
      - Data sets
      summary: Delete a data set
      description: |-
        Jobs that were made from it keep working, so its teeth are erased when the last of those is
        deleted too.
      operationId: delete_dataset
      responses:
        '204':
          description: The data set is gone.
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - $ref: '#/components/parameters/id'
      security:
      - key: []
      - {}
    patch:
      tags:
      - Data sets
      summary: Rename a data set
      operationId: rename_dataset
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Renaming'
      responses:
        '200':
          description: The data set under its new name.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DatasetSummary'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - $ref: '#/components/parameters/id'
      security:
      - key: []
      - {}
  /v1/evaluations:
    post:
      tags:
      - Guides
      summary: Score a guide
      description: |-
        Answers at once, and stores nothing. With a finished
        guide's id and new patients, it says whether the guide still holds its figure. With
        `compare`, it is a study of several guides.
      operationId: evaluate
      parameters:
      - $ref: '#/components/parameters/compare'
      - $ref: '#/components/parameters/half_shades'
      - $ref: '#/components/parameters/guide'
      - $ref: '#/components/parameters/picked_by'
      - $ref: '#/components/parameters/threshold'
      - $ref: '#/components/parameters/metric'
      - $ref: '#/components/parameters/k_l'
      - $ref: '#/components/parameters/perceptibility'
      - $ref: '#/components/parameters/acceptability'
      - $ref: '#/components/parameters/mixing_error'
      - $ref: '#/components/parameters/picking_error'
      - $ref: '#/components/parameters/reading_error'
      - $ref: '#/components/parameters/confirm_light'
      - $ref: '#/components/parameters/sheet'
      - $ref: '#/components/parameters/triple'
      - $ref: '#/components/parameters/l_column'
      - $ref: '#/components/parameters/a_column'
      - $ref: '#/components/parameters/b_column'
      - $ref: '#/components/parameters/c_column'
      - $ref: '#/components/parameters/h_column'
      - $ref: '#/components/parameters/axes'
      - $ref: '#/components/parameters/id_column'
      - $ref: '#/components/parameters/weight_column'
      - $ref: '#/components/parameters/group_column'
      - $ref: '#/components/parameters/patient_column'
      - $ref: '#/components/parameters/picked_column'
      - $ref: '#/components/parameters/repeats_column'
      - $ref: '#/components/parameters/recipe_column'
      - $ref: '#/components/parameters/rows'
      - $ref: '#/components/parameters/keep_rows'
      - $ref: '#/components/parameters/drop_rows'
      - $ref: '#/components/parameters/hue_unit'
      - $ref: '#/components/parameters/encoding'
      - $ref: '#/components/parameters/illuminant'
      - $ref: '#/components/parameters/observer'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EvaluationRequest'
          application/octet-stream:
            schema:
              $ref: '#/components/schemas/RawFile'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/EvaluationForm'
        required: true
      responses:
        '200':
          description: The guide's coverage, and each tooth's nearest tab.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
  /v1/evaluations/{file}:
    post:
      tags:
      - Guides
      summary: Score a guide, as a report
      description: |-
        The same evaluation as a printable page with plots, or as a workbook with every tooth's ΔE for
        each guide.
      operationId: download_evaluation
      parameters:
      - $ref: '#/components/parameters/file_of_download_evaluation'
      - $ref: '#/components/parameters/compare'
      - $ref: '#/components/parameters/half_shades'
      - $ref: '#/components/parameters/guide'
      - $ref: '#/components/parameters/picked_by'
      - $ref: '#/components/parameters/threshold'
      - $ref: '#/components/parameters/metric'
      - $ref: '#/components/parameters/k_l'
      - $ref: '#/components/parameters/perceptibility'
      - $ref: '#/components/parameters/acceptability'
      - $ref: '#/components/parameters/mixing_error'
      - $ref: '#/components/parameters/picking_error'
      - $ref: '#/components/parameters/reading_error'
      - $ref: '#/components/parameters/confirm_light'
      - $ref: '#/components/parameters/fragment'
      - $ref: '#/components/parameters/without_ids'
      - $ref: '#/components/parameters/batch_g'
      - $ref: '#/components/parameters/sheet'
      - $ref: '#/components/parameters/triple'
      - $ref: '#/components/parameters/l_column'
      - $ref: '#/components/parameters/a_column'
      - $ref: '#/components/parameters/b_column'
      - $ref: '#/components/parameters/c_column'
      - $ref: '#/components/parameters/h_column'
      - $ref: '#/components/parameters/axes'
      - $ref: '#/components/parameters/id_column'
      - $ref: '#/components/parameters/weight_column'
      - $ref: '#/components/parameters/group_column'
      - $ref: '#/components/parameters/patient_column'
      - $ref: '#/components/parameters/picked_column'
      - $ref: '#/components/parameters/repeats_column'
      - $ref: '#/components/parameters/recipe_column'
      - $ref: '#/components/parameters/rows'
      - $ref: '#/components/parameters/keep_rows'
      - $ref: '#/components/parameters/drop_rows'
      - $ref: '#/components/parameters/hue_unit'
      - $ref: '#/components/parameters/encoding'
      - $ref: '#/components/parameters/illuminant'
      - $ref: '#/components/parameters/observer'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EvaluationRequest'
          application/octet-stream:
            schema:
              $ref: '#/components/schemas/RawFile'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/EvaluationForm'
        required: true
      responses:
        '200':
          description: The file, to be taken as bytes.
          content:
            application/octet-stream:
              schema:
                $ref: '#/components/schemas/RawFile'
            text/html:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                $ref: '#/components/schemas/RawFile'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
  /v1/matches:
    post:
      tags:
      - Guides
      summary: Match patients
      description: |-
        For each tooth: the nearest tab, the best half-and-half of two tabs, a recipe of its own, and
        which of them to use. Rows of one id and patient are averaged. It takes 1,000 rows, answers at
        once, and stores nothing.
      operationId: match_teeth
      parameters:
      - $ref: '#/components/parameters/recipe_step_of_match_teeth'
      - $ref: '#/components/parameters/recipe_ingredients_of_match_teeth'
      - $ref: '#/components/parameters/guide'
      - $ref: '#/components/parameters/picked_by'
      - $ref: '#/components/parameters/threshold'
      - $ref: '#/components/parameters/metric'
      - $ref: '#/components/parameters/k_l'
      - $ref: '#/components/parameters/perceptibility'
      - $ref: '#/components/parameters/acceptability'
      - $ref: '#/components/parameters/mixing_error'
      - $ref: '#/components/parameters/picking_error'
      - $ref: '#/components/parameters/reading_error'
      - $ref: '#/components/parameters/confirm_light'
      - $ref: '#/components/parameters/sheet'
      - $ref: '#/components/parameters/triple'
      - $ref: '#/components/parameters/l_column'
      - $ref: '#/components/parameters/a_column'
      - $ref: '#/components/parameters/b_column'
      - $ref: '#/components/parameters/c_column'
      - $ref: '#/components/parameters/h_column'
      - $ref: '#/components/parameters/axes'
      - $ref: '#/components/parameters/id_column'
      - $ref: '#/components/parameters/weight_column'
      - $ref: '#/components/parameters/group_column'
      - $ref: '#/components/parameters/patient_column'
      - $ref: '#/components/parameters/picked_column'
      - $ref: '#/components/parameters/repeats_column'
      - $ref: '#/components/parameters/recipe_column'
      - $ref: '#/components/parameters/rows'
      - $ref: '#/components/parameters/keep_rows'
      - $ref: '#/components/parameters/drop_rows'
      - $ref: '#/components/parameters/hue_unit'
      - $ref: '#/components/parameters/encoding'
      - $ref: '#/components/parameters/illuminant'
      - $ref: '#/components/parameters/observer'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MatchRequest'
          application/octet-stream:
            schema:
              $ref: '#/components/schemas/RawFile'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/MatchForm'
        required: true
      responses:
        '200':
          description: The advice for each tooth.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CrownReport'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
  /v1/matches/slip.html:
    post:
      tags:
      - Guides
      summary: Match patients, as a slip
      description: The same advice as a page to print, with the grams to weigh for each crown.
      operationId: download_slip
      parameters:
      - $ref: '#/components/parameters/recipe_step_of_match_teeth'
      - $ref: '#/components/parameters/recipe_ingredients_of_match_teeth'
      - $ref: '#/components/parameters/guide'
      - $ref: '#/components/parameters/picked_by'
      - $ref: '#/components/parameters/threshold'
      - $ref: '#/components/parameters/metric'
      - $ref: '#/components/parameters/k_l'
      - $ref: '#/components/parameters/perceptibility'
      - $ref: '#/components/parameters/acceptability'
      - $ref: '#/components/parameters/mixing_error'
      - $ref: '#/components/parameters/picking_error'
      - $ref: '#/components/parameters/reading_error'
      - $ref: '#/components/parameters/confirm_light'
      - $ref: '#/components/parameters/fragment'
      - $ref: '#/components/parameters/without_ids'
      - $ref: '#/components/parameters/batch_g'
      - $ref: '#/components/parameters/sheet'
      - $ref: '#/components/parameters/triple'
      - $ref: '#/components/parameters/l_column'
      - $ref: '#/components/parameters/a_column'
      - $ref: '#/components/parameters/b_column'
      - $ref: '#/components/parameters/c_column'
      - $ref: '#/components/parameters/h_column'
      - $ref: '#/components/parameters/axes'
      - $ref: '#/components/parameters/id_column'
      - $ref: '#/components/parameters/weight_column'
      - $ref: '#/components/parameters/group_column'
      - $ref: '#/components/parameters/patient_column'
      - $ref: '#/components/parameters/picked_column'
      - $ref: '#/components/parameters/repeats_column'
      - $ref: '#/components/parameters/recipe_column'
      - $ref: '#/components/parameters/rows'
      - $ref: '#/components/parameters/keep_rows'
      - $ref: '#/components/parameters/drop_rows'
      - $ref: '#/components/parameters/hue_unit'
      - $ref: '#/components/parameters/encoding'
      - $ref: '#/components/parameters/illuminant'
      - $ref: '#/components/parameters/observer'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MatchRequest'
          application/octet-stream:
            schema:
              $ref: '#/components/schemas/RawFile'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/MatchForm'
        required: true
      responses:
        '200':
          description: The slip.
          content:
            text/html:
              schema:
                type: string
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
  /v1/guides:
    get:
      tags:
      - Guides
      summary: List the guides
      operationId: list_guides
      responses:
        '200':
          description: Each guide with its tabs, and for a built-in one where their figures come from.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/GuideList'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters: []
      security:
      - key: []
      - {}
    post:
      tags:
      - Guides
      summary: Finish a guide
      description: |-
        Stores a job's guide with its tabs as they were fired and kept, or tabs that you have measured.
        It holds no teeth, and outlives its job. A lab keeps 200 guides.
      operationId: create_guide
      parameters:
      - $ref: '#/components/parameters/Idempotency-Key'
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/GuideRequest'
          application/octet-stream:
            schema:
              $ref: '#/components/schemas/RawFile'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/GuideForm'
        required: true
      responses:
        '201':
          description: The guide is stored, and will survive a crash.
          headers:
            Location:
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Guide'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
  /v1/jobs/{id}:
    get:
      tags:
      - Jobs
      summary: Get a job
      description: The job, with its `result` once there is one.
      operationId: get_job
      parameters:
      - $ref: '#/components/parameters/id'
      - $ref: '#/components/parameters/Prefer'
      responses:
        '200':
          description: The job. Until it has ended, `Retry-After` says when to ask again.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
    delete:
      tags:
      - Jobs
      summary: Delete a job
      description: Stops it if it is running, and removes it, with its teeth unless they are a stored data set.
      operationId: delete_job
      responses:
        '204':
          description: The job is gone.
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - $ref: '#/components/parameters/id'
      security:
      - key: []
      - {}
    patch:
      tags:
      - Jobs
      summary: Rename a job
      operationId: rename_job
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Renaming'
      responses:
        '200':
          description: The job under its new name.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - $ref: '#/components/parameters/id'
      security:
      - key: []
      - {}
  /v1/jobs/{id}/cancel:
    post:
      tags:
      - Jobs
      summary: Cancel a job
      description: |-
        Stops the job and keeps the best guide so far. Safe to repeat, and harmless to a job that has
        ended.
      operationId: cancel_job
      responses:
        '200':
          description: The job has ended.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '202':
          description: Its worker has been told, and has not answered yet.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - $ref: '#/components/parameters/id'
      security:
      - key: []
      - {}
  /v1/guides/{id}:
    get:
      tags:
      - Guides
      summary: Get a guide
      operationId: get_guide
      responses:
        '200':
          description: The guide.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Guide'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - $ref: '#/components/parameters/id'
      security:
      - key: []
      - {}
    delete:
      tags:
      - Guides
      summary: Delete a guide
      description: Jobs that used it keep its tabs.
      operationId: delete_guide
      responses:
        '204':
          description: The guide is gone.
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - $ref: '#/components/parameters/id'
      security:
      - key: []
      - {}
    patch:
      tags:
      - Guides
      summary: Rename a guide
      description: Nothing else about it can change, and it always has a name.
      operationId: rename_guide
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Renaming'
      responses:
        '200':
          description: The guide.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Guide'
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - $ref: '#/components/parameters/id'
      security:
      - key: []
      - {}
  /v1/guides/{id}/{file}:
    get:
      tags:
      - Guides
      summary: Download a guide
      description: '`card.html` is for the chair, and `mixing.html` and `recipes.csv` make further copies.'
      operationId: download_guide
      parameters:
      - $ref: '#/components/parameters/id'
      - $ref: '#/components/parameters/file_of_download_guide'
      - $ref: '#/components/parameters/compare_of_download_guide'
      - $ref: '#/components/parameters/fragment'
      - $ref: '#/components/parameters/without_ids'
      - $ref: '#/components/parameters/batch_g'
      - $ref: '#/components/parameters/confirm_light'
      responses:
        '200':
          description: The file, to be taken as bytes.
          content:
            application/octet-stream:
              schema:
                $ref: '#/components/schemas/RawFile'
            text/csv:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            text/html:
              schema:
                type: string
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - key: []
      - {}
  /healthz:
    get:
      tags:
      - Operations
      summary: Check that the process is alive
      operationId: health
      responses:
        '200':
          description: It is.
          content:
            text/plain:
              schema:
                type: string
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters: []
  /readyz:
    get:
      tags:
      - Operations
      summary: Check that the database takes jobs
      operationId: readiness
      responses:
        '200':
          description: It does, and the server is not shutting down.
          content:
            text/plain:
              schema:
                type: string
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters: []
  /metrics:
    get:
      tags:
      - Operations
      summary: Get metrics for Prometheus
      operationId: metrics
      responses:
        '200':
          description: Queue depth, waits, solve times and outcomes.
          content:
            text/plain:
              schema:
                type: string
            application/openmetrics-text:
              schema:
                type: string
        4XX:
          $ref: '#/components/responses/Refused'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters: []
components:
  schemas:
    Advantage:
      allOf:
      - $ref: '#/components/schemas/Difference'
      - type: object
        required:
        - over
        properties:
          over:
            type: string
            example: vita-classical
      description: |-
        How many percentage points more of new patients' teeth a guide should match than an existing
        one.
    Advice:
      type: object
      description: The ways out of a problem or a warning, for a program to offer.
      properties:
        finding:
          type:
          - string
          - 'null'
          description: |-
            What was found, without the words about `remedies`, `rows` and `teeth`. Null if the message
            has none.
        remedies:
          type: array
          items:
            $ref: '#/components/schemas/Remedy'
    AsMade:
      type: object
      required:
      - mixing_error
      - percent
      properties:
        mixing_error:
          type: number
          format: double
          description: The mean CIE76 ΔE between a fired tab and its target.
          example: 1.6
        percent:
          type: number
          format: double
          description: Of the uploaded teeth. A tooth is missed only if every tab misses it.
          example: 72.4
        sampled_teeth:
          type:
          - integer
          - 'null'
          description: How many of the teeth that rests on, if the time did not allow for all.
          minimum: 0
        new_patients:
          oneOf:
          - $ref: '#/components/schemas/NewPatients'
            description: For a design. Its `mean_delta_e` is that of exact tabs.
          - type: 'null'
    AsPicked:
      type: object
      description: From a simulated picker. With `mixing_error`, the pick is among the tabs as fired.
      required:
      - picking_error
      - percent
      - mean_delta_e
      - groups
      properties:
        picking_error:
          type: number
          format: double
          description: The stated one, or else the `reading_error`.
          example: 3
        reading_error:
          type:
          - number
          - 'null'
          format: double
          description: If it was stated. The figures are then for the true colors behind the readings.
        percent:
          type: number
          format: double
          description: Of the uploaded teeth, those that the picked tab matches.
          example: 63.8
        mean_delta_e:
          type: number
          format: double
          description: From a tooth to the picked tab.
        new_patients:
          oneOf:
          - $ref: '#/components/schemas/NewPatients'
            description: For a design.
          - type: 'null'
        groups:
          type: array
          items:
            $ref: '#/components/schemas/GroupScore'
          description: Those of `coverage.groups` that have a weight.
        is_rough:
          type: boolean
          description: Whether the time allowed for only some of the simulated picks.
    Audience:
      type: string
      description: Whether a guide is made for the uploaded teeth, or for the population that they were drawn from.
      enum:
      - sample
      - population
    Basis:
      allOf:
      - $ref: '#/components/schemas/Matching'
      - $ref: '#/components/schemas/Errors'
      description: What a figure rests on. A design has one, and its guide keeps it.
    BasisRequest:
      type: object
      properties:
        picked_by:
          oneOf:
          - $ref: '#/components/schemas/PickedBy'
            description: |-
              How a patient's tab is picked, for a guide that is fired and used on patients. It sets
              the defaults: `design_for` population, `mixing_error` 1, `reading_error` 1, and by eye
              `picking_error` 3.
          - type: 'null'
        threshold:
          type:
          - number
          - 'null'
          format: double
          description: The largest ΔE that counts as a match. For ciede2000 the default is 1.8.
        metric:
          oneOf:
          - $ref: '#/components/schemas/Formula'
            description: The formula for ΔE.
          - type: 'null'
        k_l:
          type:
          - number
          - 'null'
          format: double
          description: CIEDE2000's lightness factor.
        perceptibility:
          type:
          - number
          - 'null'
          format: double
          description: |-
            The ΔE below which a mismatch is not seen. For teeth it is 1.2, or 0.8 for ciede2000
            (Paravina et al. 2015).
        acceptability:
          type:
          - number
          - 'null'
          format: double
          description: The ΔE below which a mismatch is accepted. For teeth it is 2.7, or 1.8 for ciede2000.
        mixing_error:
          type:
          - number
          - 'null'
          format: double
          description: The mean CIE76 ΔE by which a tab that is still to be fired will miss its target.
        picking_error:
          type:
          - number
          - 'null'
          format: double
          description: |-
            The mean CIE76 ΔE by which whoever picks a tab misjudges the tooth. By eye it is about
            3.
        reading_error:
          type:
          - number
          - 'null'
          format: double
          description: |-
            The mean CIE76 ΔE by which a reading misses the tooth's true color. Without
            `picking_error`, the same instrument picks the tab.
    Bin:
      type: object
      description: The teeth whose ΔE is above `from` and up to `to`. The first bin includes 0.
      required:
      - from
      - teeth
      - percent
      properties:
        from:
          type: number
          format: double
        to:
          type:
          - number
          - 'null'
          format: double
          description: Null in a last bin that takes all the rest.
        teeth:
          type: integer
          minimum: 0
        percent:
          type: number
          format: double
    CeramicsReport:
      type: object
      required:
      - mixtures
      - unreachable
      - unreachable_percent
      - directions
      - teeth
      properties:
        mixtures:
          type: integer
          description: How many mixtures the proof is over.
          example: 3357
          minimum: 0
        unreachable:
          type: integer
          description: The teeth that no mixture matches, and their share by weight.
          minimum: 0
        unreachable_percent:
          type: number
          format: double
        directions:
          type: array
          items:
            $ref: '#/components/schemas/Direction'
          description: Where they lie, the most common first.
        teeth:
          type: array
          items:
            $ref: '#/components/schemas/Unreachable'
          description: The farthest first, at most 1,000.
        any_color_percent:
          type:
          - number
          - 'null'
          format: double
          description: |-
            What a guide of as many tabs was found to match when its tabs could have any color: of these
            teeth or of the population that is designed for, allowing for `mixing_error` and
            `picking_error`.
        percent_lost:
          type:
          - number
          - 'null'
          format: double
          description: That, minus what this guide matches of the same.
    Check:
      type: object
      required:
      - summary
      - tabs
      - not_measured
      - coverage
      - designed_percent
      - options
      - warnings
      properties:
        summary:
          type: string
          description: The result in plain words.
        tabs:
          type: array
          items:
            $ref: '#/components/schemas/FiredTab'
          description: Those that were fired, in the guide's order.
        not_measured:
          type: array
          items:
            type: string
          description: The names of those that were never fired, which count at their targets.
        coverage:
          $ref: '#/components/schemas/Coverage'
          description: Of the guide as it really is.
        designed_percent:
          type: number
          format: double
          description: The coverage with every tab at its target.
        mixing_error:
          type:
          - number
          - 'null'
          format: double
          description: |-
            The mean CIE76 ΔE of the fired tabs from their targets, to give the next design. Fixed tabs
            and slips are left out, and without any other it is null.
          example: 1.3
        mixing_error_range:
          type:
          - array
          - 'null'
          items:
            type: number
            format: double
          description: The ends of a 95% interval for it.
        reading_error:
          type:
          - number
          - 'null'
          format: double
          description: |-
            The mean CIE76 ΔE of one reading, if tabs were read several times. Verdicts and
            `mixing_error` allow for it.
        options:
          $ref: '#/components/schemas/Matching'
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Warning'
    CitedRow:
      type: object
      description: A row of the user's file, and what became of it.
      required:
      - number
      - values
      - kept
      properties:
        number:
          type: integer
          description: As `keep_rows` and `drop_rows` take it.
          minimum: 0
        values:
          type: string
          example: Mean, 71.2, 0.85, 19.45
        kept:
          type: boolean
    CitedTooth:
      type: object
      required:
      - id
      properties:
        id:
          type: string
        patient:
          type:
          - string
          - 'null'
    Code:
      type: string
      description: The kind of a problem. These names are stable.
      enum:
      - malformed
      - unauthorized
      - foreign_origin
      - not_found
      - method_not_allowed
      - slow_request
      - no_result
      - too_large
      - unsupported_encoding
      - foreign_host
      - invalid_data
      - lab_needed
      - choice_needed
      - unknown_option
      - invalid_option
      - conflicting_options
      - model_too_large
      - impossible
      - no_guide_found
      - key_reused
      - queue_full
      - out_of_memory
      - solve_crashed
      - worker_lost
      - internal
      - unavailable
    Columns:
      type: object
      description: The column that each value was taken from.
      properties:
        L:
          type:
          - string
          - 'null'
        a:
          type:
          - string
          - 'null'
        b:
          type:
          - string
          - 'null'
        C:
          type:
          - string
          - 'null'
        h:
          type:
          - string
          - 'null'
        id:
          type:
          - string
          - 'null'
        weight:
          type:
          - string
          - 'null'
        group:
          type:
          - string
          - 'null'
        patient:
          type:
          - string
          - 'null'
        picked:
          type:
          - string
          - 'null'
        repeats:
          type:
          - string
          - 'null'
    Comparison:
      allOf:
      - $ref: '#/components/schemas/Score'
      - type: object
        required:
        - name
        - tab_count
        properties:
          name:
            type: string
          tab_count:
            type: integer
            minimum: 0
          provenance:
            type:
            - string
            - 'null'
          difference:
            oneOf:
            - $ref: '#/components/schemas/Interval'
              description: |-
                In an evaluation: its ΔE minus the main guide's, tooth by tooth. Above 0, the main guide
                comes closer.
            - type: 'null'
      description: How an existing guide does on the same teeth, and on the same basis.
    Conditions:
      type: object
      description: As the file or the request states them. CIELAB is never converted to another light.
      properties:
        illuminant:
          type:
          - string
          - 'null'
          example: D65
        observer:
          type:
          - string
          - 'null'
          example: '10'
    Coordinates:
      type: object
      description: A step, or a corner of a grid. Unlike a color it may have any values.
      required:
      - L
      - a
      - b
      properties:
        L:
          type: number
          format: double
        a:
          type: number
          format: double
        b:
          type: number
          format: double
    Coverage:
      type: object
      description: Percentages, means and percentiles are weighted. `teeth` and `covered` count rows.
      required:
      - teeth
      - covered
      - total_weight
      - covered_weight
      - percent
      - mean_delta_e
      - median_delta_e
      - p95_delta_e
      - max_delta_e
      - imperceptible
      - acceptable
      - histogram
      - uncovered
      - groups
      properties:
        teeth:
          type: integer
          example: 520
          minimum: 0
        covered:
          type: integer
          example: 410
          minimum: 0
        total_weight:
          type: number
          format: double
        covered_weight:
          type: number
          format: double
        percent:
          type: number
          format: double
          example: 78.85
        mean_delta_e:
          type: number
          format: double
          description: The mean ΔE from a tooth to its nearest tab, known in the literature as the coverage error.
          example: 3.2
        sd_delta_e:
          type:
          - number
          - 'null'
          format: double
          description: With n − 1. Null for a single tooth.
        mean_differences:
          oneOf:
          - $ref: '#/components/schemas/Differences'
          - type: 'null'
        median_delta_e:
          type: number
          format: double
        p95_delta_e:
          type: number
          format: double
        max_delta_e:
          type: number
          format: double
        imperceptible:
          $ref: '#/components/schemas/Share'
          description: Teeth within `perceptibility`, at kL 1.
        acceptable:
          $ref: '#/components/schemas/Share'
          description: Teeth within `acceptability`, at kL 1.
        histogram:
          type: array
          items:
            $ref: '#/components/schemas/Bin'
        uncovered:
          type: array
          items:
            $ref: '#/components/schemas/Match'
          description: The worst first, at most 1,000. The job's `matches` has them all.
        groups:
          type: array
          items:
            $ref: '#/components/schemas/Group'
          description: By name; of more than 200, the largest.
    Crown:
      allOf:
      - $ref: '#/components/schemas/Lab'
      - type: object
        required:
        - hex
        - delta_e
        - chance_percent
        properties:
          hex:
            type: string
            description: An sRGB swatch, for screens only.
          recipe:
            type:
            - array
            - 'null'
            items:
              $ref: '#/components/schemas/Weighed'
            description: Null if the guide does not say what its tabs were mixed from.
          delta_e:
            type: number
            format: double
            description: From the tooth as it was read.
          chance_percent:
            type: number
            format: double
            description: |-
              That the fired crown matches the tooth's true color. It allows for the reading's error, the
              kiln's scatter, and how little is known of the ceramics.
    CrownKind:
      type: string
      description: From the simplest to the most work.
      enum:
      - tab
      - between
      - own
      - none
    CrownReport:
      type: object
      required:
      - guide
      - options
      - matches
      - conditions
      - warnings
      properties:
        guide:
          type: string
          example: Spring
        options:
          $ref: '#/components/schemas/Basis'
          description: What every chance rests on. The `reading_error` is that of one row.
        matches:
          type: array
          items:
            $ref: '#/components/schemas/ToothMatch'
          description: In the order of the teeth.
        conditions:
          $ref: '#/components/schemas/Conditions'
          description: Those of the teeth.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Warning'
    Crowns:
      type: object
      required:
      - advice
      - tab
      properties:
        advice:
          $ref: '#/components/schemas/CrownKind'
          description: The simplest crown that should match well.
        tab:
          $ref: '#/components/schemas/FromTab'
        between:
          oneOf:
          - $ref: '#/components/schemas/FromTwoTabs'
            description: Null if no half-and-half is nearer than the tab.
          - type: 'null'
        own:
          oneOf:
          - $ref: '#/components/schemas/Crown'
            description: The best mixture of the guide's ceramics, by what its firings taught. Null without any.
          - type: 'null'
    DatasetList:
      type: object
      required:
      - datasets
      properties:
        datasets:
          type: array
          items:
            $ref: '#/components/schemas/DatasetSummary'
          description: Newest first.
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
    DatasetSummary:
      allOf:
      - $ref: '#/components/schemas/Source'
      - type: object
        required:
        - id
        - created_at
        - count
        - reading
        - warnings
        properties:
          id:
            type: string
          name:
            type:
            - string
            - 'null'
            example: North
          created_at:
            type: string
            format: date-time
          count:
            type: integer
            description: The number of teeth.
            example: 520
            minimum: 0
          reading:
            $ref: '#/components/schemas/Reading'
          warnings:
            type: array
            items:
              $ref: '#/components/schemas/Warning'
    DesignedGuide:
      allOf:
      - $ref: '#/components/schemas/Score'
      - type: object
        required:
        - tabs
        - proof
        - methods
        properties:
          tabs:
            type: array
            items:
              $ref: '#/components/schemas/TabReport'
            description: From light to dark.
          by_eye:
            oneOf:
            - $ref: '#/components/schemas/Expected'
              description: |-
                What `expected` would be if the guide were fired and picked by eye. It is null if the
                request says how tabs are picked.
            - type: 'null'
          proof:
            $ref: '#/components/schemas/Proof'
          is_cancelled:
            type: boolean
            description: Whether the job was cancelled before its end, even if this guide was proved by then.
          methods:
            type: string
            description: How it was made and tested, as a paragraph for a paper.
          new_patients:
            oneOf:
            - $ref: '#/components/schemas/NewPatients'
              description: With exact tabs and picks.
            - type: 'null'
          spacing_cost:
            oneOf:
            - $ref: '#/components/schemas/SpacingCost'
            - type: 'null'
          grid:
            oneOf:
            - $ref: '#/components/schemas/GridReport'
              description: With `equal_spacing`.
            - type: 'null'
          swap:
            oneOf:
            - $ref: '#/components/schemas/Swap'
              description: With `fixed_tabs`.
            - type: 'null'
    Difference:
      type: object
      description: Between two shares, in percentage points.
      required:
      - points
      - low
      - high
      properties:
        points:
          type: number
          format: double
        low:
          type: number
          format: double
          description: The ends of a 95% interval.
        high:
          type: number
          format: double
    Differences:
      type: object
      description: The nearest tab minus the tooth, in CIELAB.
      required:
      - L
      - C
      - H
      properties:
        L:
          type: number
          format: double
          description: Positive if the tabs are lighter.
        C:
          type: number
          format: double
          description: Positive if they are stronger in color.
        H:
          type: number
          format: double
          description: |-
            The hue difference ΔH*, which is no angle. Positive if they are yellower, and negative if
            redder.
    Direction:
      type: object
      required:
      - direction
      - teeth
      - center
      properties:
        direction:
          type: string
          description: Compared with the nearest mixture, along the axis that differs most.
          example: darker
        teeth:
          type: integer
          minimum: 0
        center:
          $ref: '#/components/schemas/Lab'
          description: Their mean color. A ceramic at or beyond it would bring them within reach.
    Edition:
      type: object
      description: An earlier guide, as far as its next edition needs it. That guide may be deleted by then.
      required:
      - number
      - tabs
      - retired
      - fingerprints
      properties:
        id:
          type:
          - string
          - 'null'
          description: Null for tabs that came as a plain list.
        name:
          type:
          - string
          - 'null'
        number:
          type: integer
          description: 0 for such a list.
          minimum: 0
        tabs:
          type: array
          items:
            $ref: '#/components/schemas/RealTab'
          description: All of them, also those that are taken out.
        retired:
          type: array
          items:
            $ref: '#/components/schemas/RetiredTab'
        fingerprints:
          $ref: '#/components/schemas/Fingerprints'
        optimism:
          type:
          - number
          - 'null'
          format: double
          description: By how many percentage points it matches its own teeth better than new patients'.
    Errors:
      type: object
      description: The ways in which a match is lost after the design, each as a mean CIE76 ΔE.
      properties:
        mixing_error:
          type:
          - number
          - 'null'
          format: double
          description: Of the tabs that are still to be fired.
        picking_error:
          type:
          - number
          - 'null'
          format: double
          description: If it is null, the instrument picks the tab.
        reading_error:
          type:
          - number
          - 'null'
          format: double
    Evaluation:
      allOf:
      - $ref: '#/components/schemas/Score'
      - type: object
        required:
        - summary
        - ranking
        - guide
        - options
        - comparisons
        - methods
        - tabs
        - paper_table
        - matches
        - conditions
        - warnings
        properties:
          summary:
            type: string
            description: The result in plain words.
          ranking:
            type: array
            items:
              $ref: '#/components/schemas/Rank'
            description: |-
              All guides, from the one that matches the most. Like every figure with an interval, it
              leaves out the teeth that a finished guide was made from.
          guide:
            type: string
            example: vita-classical
          provenance:
            type:
            - string
            - 'null'
          options:
            $ref: '#/components/schemas/Basis'
            description: What every figure rests on.
          patients_to_halve:
            type:
            - integer
            - 'null'
            description: About how many patients in all would make the intervals half as wide.
            minimum: 0
          comparisons:
            type: array
            items:
              $ref: '#/components/schemas/Comparison'
            description: One for each guide of `compare`.
          methods:
            type: string
            description: What was done, as a paragraph for a paper.
          tabs:
            type: array
            items:
              $ref: '#/components/schemas/TabReport'
            description: In the guide's own order.
          paper_table:
            $ref: '#/components/schemas/TextTable'
            description: The figures of `coverage` that papers print.
          picks:
            oneOf:
            - $ref: '#/components/schemas/Picks'
              description: With `picked_column`.
            - type: 'null'
          review:
            oneOf:
            - $ref: '#/components/schemas/Review'
              description: |-
                For a finished guide with a figure of its own, on its own basis and teeth of at least 30
                people.
            - type: 'null'
          matches:
            type: array
            items:
              $ref: '#/components/schemas/Match'
            description: In the order of the teeth.
          repeats:
            oneOf:
            - $ref: '#/components/schemas/Repeats'
            - type: 'null'
          conditions:
            $ref: '#/components/schemas/Conditions'
            description: Those of the teeth.
          warnings:
            type: array
            items:
              $ref: '#/components/schemas/Warning'
    Expected:
      type: object
      description: The share of new patients' teeth that get a matching tab in the end.
      required:
      - percent
      - low
      - high
      - allows_for
      properties:
        percent:
          type: number
          format: double
          example: 61.4
        low:
          type: number
          format: double
          description: The ends of a 95% interval.
          example: 57.2
        high:
          type: number
          format: double
          example: 65.5
        allows_for:
          type: array
          items:
            $ref: '#/components/schemas/Loss'
    Fate:
      type: object
      description: What a column or a sheet was used for.
      required:
      - name
      - used
      - taken_for
      properties:
        name:
          type: string
        used:
          type: boolean
        taken_for:
          type: string
          description: What it was taken for, in words.
          example: color differences
    Fingerprints:
      type: array
      items:
        type: string
      description: |-
        Short hashes of the teeth that a guide and its earlier editions were made from. Each fits a
        great many colors.
    FiredCeramic:
      allOf:
      - $ref: '#/components/schemas/Lab'
        description: The color that it seems to fire to.
      - type: object
        required:
        - name
        - stated
        - delta_e
        - uncertainty
        - strength
        properties:
          name:
            type: string
          stated:
            $ref: '#/components/schemas/Lab'
          delta_e:
            type: number
            format: double
          uncertainty:
            type: number
            format: double
            description: How far that color may still be from the truth.
          strength:
            type: number
            format: double
            description: How strongly it tints, as a multiple of the ceramics' mean.
            example: 1.2
          finding:
            type:
            - string
            - 'null'
            description: In words, if it is off by more than the uncertainty explains.
            example: fires darker, yellower than stated, by ΔE 2.9
      description: A ceramic as the firings show it. Each ΔE is CIE76.
    FiredTab:
      allOf:
      - $ref: '#/components/schemas/Lab'
        description: As measured.
      - type: object
        required:
        - name
        - target
        - delta_e
        - direction
        - remake_gains_teeth
        - remake_gains_percent
        - verdict
        - reason
        - firing
        properties:
          name:
            type: string
            example: T4
          target:
            $ref: '#/components/schemas/Lab'
          delta_e:
            type: number
            format: double
            description: By the job's formula.
          direction:
            type: string
            example: too dark, too yellow
          remake_gains_teeth:
            type: integer
            format: int64
            description: |-
              How many more teeth would be matched if this tab alone were remade on target, and their
              percentage by weight. Negative if the miss happens to suit these teeth.
          remake_gains_percent:
            type: number
            format: double
          recipe:
            type:
            - array
            - 'null'
            items:
              $ref: '#/components/schemas/Ingredient'
          corrected_recipe:
            type:
            - array
            - 'null'
            items:
              $ref: '#/components/schemas/Ingredient'
            description: A recipe that is expected to come nearer, by what all firings have taught.
          corrected_delta_e:
            type:
            - number
            - 'null'
            format: double
            description: The ΔE to expect of that, by the job's formula.
          verdict:
            $ref: '#/components/schemas/Verdict'
          reason:
            type: string
            example: It is as close as firing again will get it.
          firing:
            type: integer
            description: The number of the firing that this tab is from.
            minimum: 0
          better_firing:
            type:
            - integer
            - 'null'
            description: That of an earlier one in which it came clearly closer.
            minimum: 0
    FiringEntry:
      type: object
      required:
      - id
      - created_at
      - sheet
      - tabs
      - mean_delta_e
      - guide_mean_delta_e
      properties:
        id:
          type: string
        created_at:
          type: string
          format: date-time
        sheet:
          type: integer
          description: The number of the sheet that it was mixed by.
          minimum: 0
        tabs:
          type: array
          items:
            $ref: '#/components/schemas/Measured'
        mean_delta_e:
          type: number
          format: double
          description: By which its tabs missed their targets, by the job's formula.
        guide_mean_delta_e:
          type: number
          format: double
          description: The same for all tabs that had been fired by then, each as the guide has it.
    FiringStatus:
      allOf:
      - $ref: '#/components/schemas/Check'
      - type: object
        required:
        - next_firing
        - next_sheet
        - sheet_count
        - names
        - ceramics
        - firings
        - fired_guides
        properties:
          next_firing:
            type: array
            items:
              $ref: '#/components/schemas/ToMix'
            description: The tabs to remake and those not yet fired, each with the recipe that is now advised.
          next_sheet:
            type: integer
            description: The number of the sheet that has them.
            minimum: 0
          sheet_count:
            type: integer
            description: How many sheets were issued for this guide.
            minimum: 0
          names:
            type: object
            description: What each tab will be called if the guide is finished now, by its name in the design.
            additionalProperties:
              type: string
            propertyNames:
              type: string
            example:
              T1: V1C1
          ceramics:
            type: array
            items:
              $ref: '#/components/schemas/FiredCeramic'
          firings:
            type: array
            items:
              $ref: '#/components/schemas/FiringEntry'
            description: This guide's, from the first to the latest.
          fired_guides:
            type: array
            items:
              type: integer
              minimum: 0
            description: The job's guides that have firings, by their numbers of tabs.
    Formula:
      type: string
      description: A formula for the color difference ΔE.
      enum:
      - cie76
      - ciede2000
    FromTab:
      allOf:
      - $ref: '#/components/schemas/Crown'
      - type: object
        required:
        - name
        - is_fired
        properties:
          name:
            type: string
            example: V2C3
          is_fired:
            type: boolean
            description: False for a tab that is still to be fired, whose color is its target.
    FromTwoTabs:
      allOf:
      - $ref: '#/components/schemas/Crown'
      - type: object
        required:
        - tabs
        properties:
          tabs:
            type: array
            items:
              type: string
    FullDataset:
      allOf:
      - $ref: '#/components/schemas/DatasetSummary'
      - type: object
        required:
        - teeth
        properties:
          teeth:
            type: array
            items:
              $ref: '#/components/schemas/Tooth'
    Grid:
      type: object
      description: The point of a cell is `origin`, plus each of the `steps` as often as the cell says.
      required:
      - step
      - origin
      - steps
      properties:
        step:
          type: number
          format: double
          description: The CIE76 length of each of the `steps`. No two points are nearer.
          example: 5.2
        origin:
          $ref: '#/components/schemas/Coordinates'
        steps:
          type: array
          items:
            $ref: '#/components/schemas/Coordinates'
          description: The first two keep L*, and the third leads to the next darker row.
    GridReport:
      allOf:
      - $ref: '#/components/schemas/Grid'
      - type: object
        required:
        - rows
        - row_gap
        - farthest_delta_e
        properties:
          rows:
            type: integer
            minimum: 0
          row_gap:
            type: number
            format: double
            description: In L*.
          farthest_delta_e:
            type: number
            format: double
            description: The greatest `grid_delta_e` of the tabs.
    Group:
      type: object
      required:
      - teeth
      - covered
      properties:
        name:
          type:
          - string
          - 'null'
          description: Null for the teeth without a group.
        teeth:
          type: integer
          minimum: 0
        covered:
          type: integer
          minimum: 0
        percent:
          type:
          - number
          - 'null'
          format: double
          description: Null if the group has no weight.
        mean_delta_e:
          type:
          - number
          - 'null'
          format: double
        sd_delta_e:
          type:
          - number
          - 'null'
          format: double
        mean_differences:
          oneOf:
          - $ref: '#/components/schemas/Differences'
          - type: 'null'
        imperceptible:
          oneOf:
          - $ref: '#/components/schemas/Share'
          - type: 'null'
        acceptable:
          oneOf:
          - $ref: '#/components/schemas/Share'
          - type: 'null'
    GroupScore:
      type: object
      description: How a guide does on one group of the teeth, allowing for every error.
      required:
      - percent
      - mean_delta_e
      properties:
        name:
          type:
          - string
          - 'null'
        percent:
          type: number
          format: double
        low:
          type:
          - number
          - 'null'
          format: double
          description: 'For an existing guide and five patients: the ends of a 95% interval.'
        high:
          type:
          - number
          - 'null'
          format: double
        mean_delta_e:
          type: number
          format: double
    GroupTally:
      allOf:
      - $ref: '#/components/schemas/Tally'
      - type: object
        properties:
          name:
            type:
            - string
            - 'null'
            description: Null for the teeth without a group.
    GroupedBy:
      type: string
      enum:
      - nothing
      - patient
      - column
      - runs
      - copies
      - unknown
    Grouping:
      type: object
      description: Which rows belong together, as a patient's teeth or one tooth's readings do.
      required:
      - by
      - sets
      properties:
        by:
          $ref: '#/components/schemas/GroupedBy'
        column:
          type:
          - string
          - 'null'
        sets:
          type: integer
          description: How many independent sets the rows make.
          example: 75
          minimum: 0
    Guide:
      type: object
      required:
      - id
      - name
      - created_at
      - summary
      - tabs
      - conditions
      - ceramics
      - warnings
      properties:
        id:
          type: string
          description: It works wherever a guide's name does, and as `ceramics`.
        name:
          type: string
          example: Spring
        created_at:
          type: string
          format: date-time
        edition:
          type: integer
          description: Counted from 1.
          minimum: 0
        edition_of:
          type:
          - string
          - 'null'
          description: The id of the guide whose tabs it kept, which may be gone.
        summary:
          type: string
          description: The guide in plain words.
        tabs:
          type: array
          items:
            $ref: '#/components/schemas/RealTab'
        retired:
          type: array
          items:
            $ref: '#/components/schemas/RetiredTab'
          description: Those of all earlier editions that it lacks. No other color gets their names.
        conditions:
          $ref: '#/components/schemas/Conditions'
          description: Those that the tabs were measured for.
        expected:
          oneOf:
          - $ref: '#/components/schemas/Expected'
            description: |-
              The share of new patients' teeth that these very tabs match, if their design had that
              estimate.
          - type: 'null'
        design:
          oneOf:
          - $ref: '#/components/schemas/GuideDesign'
            description: Null for tabs that were only measured.
          - type: 'null'
        ceramics:
          type: array
          items:
            $ref: '#/components/schemas/FiredCeramic'
          description: The ceramics as the firings showed them.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Warning'
        fingerprints:
          $ref: '#/components/schemas/Fingerprints'
    GuideDesign:
      allOf:
      - $ref: '#/components/schemas/Basis'
      - type: object
        required:
        - own_percent
        - fired_tabs
        properties:
          job_id:
            type:
            - string
            - 'null'
            description: That job may be gone.
          picked_by:
            oneOf:
            - $ref: '#/components/schemas/PickedBy'
            - type: 'null'
          design_for:
            oneOf:
            - $ref: '#/components/schemas/Audience'
            - type: 'null'
          own_percent:
            type: number
            format: double
            description: The share of the design's own teeth that these tabs match, with those errors.
          ceramics:
            type:
            - array
            - 'null'
            items:
              $ref: '#/components/schemas/Tab'
            description: As they were stated.
          recipe_step:
            type:
            - integer
            - 'null'
            minimum: 0
          recipe_ingredients:
            type:
            - integer
            - 'null'
            minimum: 0
          fired_tabs:
            type: array
            items:
              $ref: '#/components/schemas/Measured'
            description: Those that the ceramics were learned from.
      description: How a guide was designed, and what a later design can start from.
    GuideList:
      type: object
      required:
      - guides
      - titles
      properties:
        guides:
          type: array
          items:
            $ref: '#/components/schemas/ListedGuide'
          description: The built-in guides, and then the lab's own from the newest.
        titles:
          type: object
          description: What dentists call each built-in one, by its `name`.
          additionalProperties:
            type: string
          propertyNames:
            type: string
    Headline:
      oneOf:
      - type: object
        description: The result's `expected`.
        required:
        - percent
        - low
        - high
        - of
        properties:
          percent:
            type: number
            format: double
          low:
            type: number
            format: double
          high:
            type: number
            format: double
          of:
            type: string
            enum:
            - new_patients
      - type: object
        description: 'Without an estimate for new patients: that of the uploaded teeth.'
        required:
        - percent
        - of
        properties:
          percent:
            type: number
            format: double
          of:
            type: string
            enum:
            - these_teeth
      description: The share of teeth that get a matching tab, allowing for every stated error.
    Hints:
      type: object
      description: |-
        What to read where a file leaves a choice. A column is named by its header or its number,
        counted from 1.
      properties:
        sheet:
          type:
          - string
          - 'null'
          description: The sheet to read, by name or number
        triple:
          type:
          - string
          - 'null'
          description: Which of several colors or spectra in a row to read, by name or number, or "all"
        l_column:
          type:
          - string
          - 'null'
          description: The column of L*
        a_column:
          type:
          - string
          - 'null'
          description: The column of a*
        b_column:
          type:
          - string
          - 'null'
          description: The column of b*
        c_column:
          type:
          - string
          - 'null'
          description: The column of chroma C*, to read L*C*h
        h_column:
          type:
          - string
          - 'null'
          description: The column of the hue angle h, to read L*C*h
        axes:
          type:
          - string
          - 'null'
          description: What the color's three columns really hold, in order, such as Lab, Lba or LCh
        id_column:
          type:
          - string
          - 'null'
          description: The column that names each tooth, or "none"
        weight_column:
          type:
          - string
          - 'null'
          description: The column of weights, or "none"
        group_column:
          type:
          - string
          - 'null'
          description: The column of groups, or "none"
        patient_column:
          type:
          - string
          - 'null'
          description: The column of patients, or "none"
        picked_column:
          type:
          - string
          - 'null'
          description: The column that names the tab picked for each tooth, for an evaluation
        repeats_column:
          type:
          - string
          - 'null'
          description: |-
            The column that names the tooth, where each was read several times. A patient's rows that
            agree in it are averaged
        recipe_column:
          type:
          - string
          - 'null'
          description: The column that says what each fired tab was mixed from, or "none"
        rows:
          type:
          - string
          - 'null'
          description: |-
            Only the rows with these values, as in "site=middle", "mode!=SCE", "tooth=11|21;sex=f", or
            "visible"
        keep_rows:
          type:
          - string
          - 'null'
          description: Rows that are teeth whatever the reader thinks of them, by number, as in "3,7-9"
        drop_rows:
          type:
          - string
          - 'null'
          description: Rows to leave out, by number, as in "3,7-9"
        hue_unit:
          type:
          - string
          - 'null'
          description: 'The unit of the hue angle h: degrees or radians'
        encoding:
          type:
          - string
          - 'null'
          description: The encoding of a text file, as a WHATWG label such as gbk
        illuminant:
          type:
          - string
          - 'null'
          description: |-
            The illuminant, such as D65: the one to convert spectra for, or that of other colors where
            the file does not say
        observer:
          type:
          - string
          - 'null'
          description: The observer, 2 or 10, in the same way
    Ingredient:
      type: object
      required:
      - name
      - percent
      properties:
        name:
          type: string
          example: A2 dentin
        percent:
          type: integer
          example: 30
          minimum: 0
    Interval:
      type: object
      description: A mean, and the ends of its 95% interval.
      required:
      - mean
      - low
      - high
      properties:
        mean:
          type: number
          format: double
          example: 3.2
        low:
          type: number
          format: double
          example: 3.05
        high:
          type: number
          format: double
          example: 3.35
    Job:
      allOf:
      - $ref: '#/components/schemas/Source'
      - type: object
        required:
        - id
        - status
        - created_at
        - teeth_count
        - settings
        - options
        properties:
          id:
            type: string
          name:
            type:
            - string
            - 'null'
            example: Clinic north, spring
          status:
            $ref: '#/components/schemas/Status'
          created_at:
            type: string
            format: date-time
          started_at:
            type:
            - string
            - 'null'
            format: date-time
          finished_at:
            type:
            - string
            - 'null'
            format: date-time
          teeth_count:
            type: integer
            example: 520
            minimum: 0
          dataset_id:
            type:
            - string
            - 'null'
            description: Null if the teeth came with the job, or their data set was deleted.
          settings:
            type: array
            items:
              type: string
            description: The size of the guide and the options that differ from their defaults, in words.
            example:
            - 16 tabs
            - for new patients
          outcome:
            oneOf:
            - $ref: '#/components/schemas/Outcome'
              description: The main figures of the result, also in a list.
            - type: 'null'
          options:
            $ref: '#/components/schemas/Options'
          progress:
            oneOf:
            - $ref: '#/components/schemas/Progress'
            - type: 'null'
          error:
            oneOf:
            - $ref: '#/components/schemas/Problem'
              description: Why the job failed.
            - type: 'null'
          result:
            oneOf:
            - $ref: '#/components/schemas/JobResult'
              description: There once the job has succeeded, or was cancelled after its first guide. Never in a list.
            - type: 'null'
      description: A request for a shade guide, and what has come of it.
    JobList:
      type: object
      required:
      - jobs
      properties:
        jobs:
          type: array
          items:
            $ref: '#/components/schemas/Job'
          description: Newest first, without results.
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
    JobResult:
      allOf:
      - $ref: '#/components/schemas/DesignedGuide'
      - type: object
        required:
        - summary
        - curve
        - comparisons
        - conditions
        - warnings
        - model
        - timings
        - versions
        properties:
          summary:
            type: string
            description: The result in plain words.
          curve:
            type: array
            items:
              $ref: '#/components/schemas/DesignedGuide'
            description: A guide for each count of `curve`. Their coverage leaves `uncovered` empty.
          comparisons:
            type: array
            items:
              $ref: '#/components/schemas/Comparison'
          ceramics:
            oneOf:
            - $ref: '#/components/schemas/CeramicsReport'
            - type: 'null'
          conditions:
            $ref: '#/components/schemas/Conditions'
            description: Those of the teeth, and so of the tabs.
          warnings:
            type: array
            items:
              $ref: '#/components/schemas/Warning'
          model:
            $ref: '#/components/schemas/ModelSizes'
          timings:
            $ref: '#/components/schemas/Timings'
          versions:
            $ref: '#/components/schemas/Versions'
      description: A shade guide, and how good it is.
    JoinedSource:
      type: object
      required:
      - name
      - count
      - repeated
      properties:
        name:
          type: string
          description: The group of those of its teeth that had none.
          example: North
        count:
          type: integer
          description: The number of its teeth, and of those that an earlier source has too.
          minimum: 0
        repeated:
          type: integer
          minimum: 0
    Lab:
      type: object
      description: A CIELAB color.
      required:
      - L
      - a
      - b
      properties:
        L:
          type: number
          format: double
          description: Lightness L*.
          example: 72.4
          maximum: 110
          minimum: 0
        a:
          type: number
          format: double
          description: Green to red, a*.
          example: 1.2
          maximum: 160
          minimum: -160
        b:
          type: number
          format: double
          description: Blue to yellow, b*.
          example: 18.9
          maximum: 160
          minimum: -160
    LeftOut:
      type: object
      description: The rows that gave no tooth for one reason.
      required:
      - why
      - count
      - rows
      - account
      properties:
        why:
          $ref: '#/components/schemas/Omission'
        count:
          type: integer
          minimum: 0
        rows:
          type: array
          items:
            type: integer
            minimum: 0
          description: Their numbers; in a JSON array, their indices.
        account:
          type: string
          example: 'a reading is missing: row 3, 7–9'
    ListedGuide:
      allOf:
      - $ref: '#/components/schemas/NamedGuide'
      - type: object
        required:
        - has_ceramics
        properties:
          id:
            type:
            - string
            - 'null'
            description: Only the lab's own have one.
          job_id:
            type:
            - string
            - 'null'
            description: The job that it was finished from, which may be gone.
          edition:
            type:
            - integer
            - 'null'
            description: For the lab's own.
            minimum: 0
          edition_of:
            type:
            - string
            - 'null'
            description: The id of the edition before it.
          created_at:
            type:
            - string
            - 'null'
            format: date-time
          has_ceramics:
            type: boolean
            description: Whether it was mixed from ceramics, which it then stands for as `ceramics`.
    Loss:
      type: string
      enum:
      - new_patients
      - mixing_error
      - picking_error
      - reading_error
    Match:
      type: object
      description: A tooth and its nearest tab.
      required:
      - id
      - tab
      - delta_e
      - covered
      properties:
        id:
          type: string
          example: p1
        patient:
          type:
          - string
          - 'null'
        tab:
          type: string
          example: T4
        delta_e:
          type: number
          format: double
          example: 1.87
        covered:
          type: boolean
    MatchList:
      type: object
      required:
      - matches
      properties:
        matches:
          type: array
          items:
            $ref: '#/components/schemas/Match'
          description: In the order of the teeth.
    Matching:
      type: object
      description: What counts as a match.
      required:
      - threshold
      - metric
      - k_l
      properties:
        threshold:
          type: number
          format: double
          description: The largest ΔE that counts as a match.
        metric:
          $ref: '#/components/schemas/Formula'
        k_l:
          type: number
          format: double
        perceptibility:
          type:
          - number
          - 'null'
          format: double
          description: Null for the figure that is usual for teeth.
        acceptability:
          type:
          - number
          - 'null'
          format: double
    Measured:
      allOf:
      - $ref: '#/components/schemas/Tab'
      - type: object
        properties:
          recipe:
            type:
            - array
            - 'null'
            items:
              $ref: '#/components/schemas/Weighed'
            description: 'What it was mixed by: as it was stated, or else as its sheet has it.'
          times_read:
            type:
            - integer
            - 'null'
            description: If it was read several times. Its color is then their mean.
            minimum: 0
          reading_error:
            type:
            - number
            - 'null'
            format: double
            description: The mean CIE76 ΔE by which one of those readings errs, as far as they alone tell.
          is_set_aside:
            type: boolean
            description: Whether the lab has kept the tab of an earlier firing in its place.
    ModelSizes:
      type: object
      description: How many sites each stage left for the main guide. A stage that did not run is null.
      required:
      - points
      - sites
      - nodes
      properties:
        points:
          type: integer
          description: |-
            The teeth, or points of the smoothed population, that the free tabs can make a difference
            to.
          minimum: 0
        sites:
          type: integer
          minimum: 0
        after_dominance:
          type:
          - integer
          - 'null'
          minimum: 0
        after_bound:
          type:
          - integer
          - 'null'
          minimum: 0
        after_branching:
          type:
          - integer
          - 'null'
          minimum: 0
        given_to_highs:
          type:
          - integer
          - 'null'
          minimum: 0
        nodes:
          type: integer
          format: int64
          description: Subproblems that the branching looked at.
          minimum: 0
    NamedGuide:
      type: object
      description: An existing guide.
      required:
      - name
      - tabs
      properties:
        name:
          type: string
          example: vita-classical
        tabs:
          type: array
          items:
            $ref: '#/components/schemas/Tab'
        provenance:
          type:
          - string
          - 'null'
          description: Where the figures of a built-in guide come from.
        fingerprints:
          $ref: '#/components/schemas/Fingerprints'
          description: Of the teeth that a finished guide was made from.
    NewPatients:
      type: object
      description: What a guide made this way can be expected to do for patients who were not measured.
      required:
      - percent
      - low
      - high
      - mean_delta_e
      - method
      properties:
        percent:
          type: number
          format: double
          example: 73.1
        low:
          type: number
          format: double
          description: The ends of a 95% interval.
          example: 68.2
        high:
          type: number
          format: double
          example: 77.5
        mean_delta_e:
          type: number
          format: double
        method:
          type: string
        is_rough:
          type: boolean
          description: |-
            Whether it rests on only some of the folds, or on a shortened search. The interval is then
            wider.
        advantages:
          type: array
          items:
            $ref: '#/components/schemas/Advantage'
          description: Over each guide of `compare`, on the patients that it was not made from.
    Objective:
      type: string
      description: What makes one guide better than another.
      enum:
      - coverage
      - mean_delta_e
    Omission:
      type: string
      description: Why a row gave no tooth.
      enum:
      - missing_reading
      - summary
      - comment
      - text
      - reference
      - other_table
      - other_quantity
      - not_chosen
      - zeros
      - dropped
    Options:
      allOf:
      - $ref: '#/components/schemas/BasisRequest'
      - type: object
        properties:
          tabs:
            type:
            - integer
            - 'null'
            description: The number of tabs, fixed ones included, where no percentage decides it.
            minimum: 0
          target_percent:
            type:
            - number
            - 'null'
            format: double
            description: 'In place of `tabs`: use the fewest tabs that match this percentage of these teeth.'
          expected_percent:
            type:
            - number
            - 'null'
            format: double
            description: |-
              In place of `tabs`: use the fewest tabs that are expected to match this percentage of
              new patients.
          curve:
            oneOf:
            - $ref: '#/components/schemas/TabRange'
              description: Also design a guide for each count of tabs in this range.
            - type: 'null'
          objective:
            oneOf:
            - $ref: '#/components/schemas/Objective'
              description: Whether to match the most teeth, or to come closest on average.
            - type: 'null'
          design_for:
            oneOf:
            - $ref: '#/components/schemas/Audience'
              description: Whether to design for these teeth, or for new patients like them.
            - type: 'null'
          validate:
            type:
            - boolean
            - 'null'
            description: Estimate the share of new patients' teeth that is matched.
          grid_step:
            type:
            - number
            - 'null'
            format: double
            description: Tabs have coordinates that are multiples of this. With 0, a tab may have any color.
          fixed_tabs:
            type:
            - array
            - 'null'
            items:
              $ref: '#/components/schemas/Tab'
            description: |-
              Tabs that must be in the guide. A finished guide also brings its basis, its
              `design_for`, its ceramics and the settings of its recipes, as far as the request states
              none.
          replace:
            type:
            - integer
            - 'null'
            description: |-
              With `fixed_tabs`: up to this many of them may give way to other tabs. The guide then
              keeps its size, unless `tabs` is given.
            minimum: 0
          edition_of:
            oneOf:
            - $ref: '#/components/schemas/Edition'
              description: |-
                What the next edition needs of the finished guide that the `fixed_tabs` are from. That
                guide brings it by itself.
            - type: 'null'
          candidates:
            type:
            - array
            - 'null'
            items:
              $ref: '#/components/schemas/Tab'
            description: The only colors to choose from.
          ceramics:
            type:
            - array
            - 'null'
            items:
              $ref: '#/components/schemas/Tab'
            description: |-
              The measured colors of your fired base ceramics. Tabs are then mixtures of them, each
              with its recipe.
          fired_tabs:
            type:
            - array
            - 'null'
            items:
              $ref: '#/components/schemas/Measured'
            description: |-
              With `ceramics`: tabs that were fired from them before, each with its `recipe`. Mixtures
              then have the colors that these lead one to expect. A finished guide brings its own.
          recipe_step:
            type:
            - integer
            - 'null'
            description: 'With `ceramics`: shares in a recipe are multiples of this percentage.'
            minimum: 0
          recipe_ingredients:
            type:
            - integer
            - 'null'
            description: 'With `ceramics`: the most of them in one tab.'
            minimum: 0
          spacing:
            oneOf:
            - $ref: '#/components/schemas/Spacing'
              description: The least and the greatest ΔE from each tab to its nearest. Either end may be left open.
            - type: 'null'
          equal_spacing:
            type:
            - boolean
            - 'null'
            description: Place the tabs on a grid of equal steps, in rows of equal lightness.
          compare:
            type:
            - array
            - 'null'
            items:
              $ref: '#/components/schemas/NamedGuide'
            description: Guides to score on the same teeth.
          time_limit_s:
            type:
            - number
            - 'null'
            format: double
            description: |-
              Work on a proof for up to this many seconds, and then stop with the best guide so far.
              Without it, a job ends when its proof is out of reach, and after 60 s at the latest.
          gap_percent:
            type:
            - number
            - 'null'
            format: double
            description: Stop as soon as the guide is proved within this percentage of the best.
          presolve:
            type:
            - boolean
            - 'null'
            description: |-
              With false, HiGHS gets the article's model untouched. That is much slower, and useful as
              an audit.
      description: |-
        The options of a job. A job has them as they were resolved, and they can be posted again as
        they are.
    Outcome:
      type: object
      required:
      - tabs
      - headline
      - summary
      - percent
      - mean_delta_e
      - optimal
      properties:
        tabs:
          type: integer
          example: 16
          minimum: 0
        headline:
          $ref: '#/components/schemas/Headline'
          description: The figure that the result leads with, and the same in words.
        summary:
          type: string
          example: 16 tabs match 58% of new patients' teeth
        percent:
          type: number
          format: double
          description: Of the uploaded teeth, with exact tabs and the nearest always picked.
        mean_delta_e:
          type: number
          format: double
        optimal:
          type: boolean
    Phase:
      type: string
      enum:
      - sites
      - search
      - validation
      - bound
      - branch
      - highs
      - polish
      - done
    PickedBy:
      type: string
      description: How a patient's tab is picked.
      enum:
      - eye
      - instrument
    Picks:
      type: object
      description: Of the teeth for which `picked_column` names a tab.
      required:
      - teeth
      - percent
      - mean_delta_e
      - nearest_percent
      - nearest_mean_delta_e
      - agreement_percent
      properties:
        teeth:
          type: integer
          minimum: 0
        percent:
          type: number
          format: double
          description: Those that the picked tab matches, and the mean ΔE to it.
        mean_delta_e:
          type: number
          format: double
        nearest_percent:
          type: number
          format: double
          description: The same for the nearest tab, and how often that was the one picked.
        nearest_mean_delta_e:
          type: number
          format: double
        agreement_percent:
          type: number
          format: double
        picking_error:
          type:
          - number
          - 'null'
          format: double
          description: |-
            The error with which the simulated picker has the same mean ΔE. Null if that would be above
            20. Without a `reading_error`, it includes the instrument's.
          example: 3.1
        picking_error_range:
          type:
          - array
          - 'null'
          items:
            type: number
            format: double
          description: The ends of a 95% interval for it, from ten picks or more.
    Place:
      type: object
      description: Where in a request or a file something is.
      properties:
        pointer:
          type:
          - string
          - 'null'
          description: |-
            A JSON pointer into the request. An option sent as a form field has the pointer it would
            have in JSON.
          example: /teeth/3/L
        sheet:
          type:
          - string
          - 'null'
        row:
          type:
          - integer
          - 'null'
          description: Counted from 1, as an editor or a spreadsheet shows it.
          minimum: 0
        column:
          type:
          - string
          - 'null'
    Problem:
      allOf:
      - $ref: '#/components/schemas/Place'
      - $ref: '#/components/schemas/Advice'
      - type: object
        required:
        - type
        - code
        - status
        - title
        - detail
        properties:
          type:
            type: string
            description: Where this server's manual explains the code.
            example: /manual/errors.md#invalid_data
          code:
            $ref: '#/components/schemas/Code'
          status:
            type: integer
            format: int32
            example: 422
            minimum: 0
          title:
            type: string
            example: The colors cannot be used
          detail:
            type: string
            description: The place and the cause, for a person to read.
            example: '/teeth/3/L: L* must be from 0 to 110, not 7000.'
      description: A problem document (RFC 9457).
    Progress:
      type: object
      description: How far a running job has come.
      required:
      - phase
      - elapsed_s
      properties:
        phase:
          $ref: '#/components/schemas/Phase'
        value:
          type:
          - number
          - 'null'
          format: double
          description: The best guide so far, in the unit of the result's `proof`.
          example: 409
        bound:
          type:
          - number
          - 'null'
          format: double
          description: No guide can do better than this.
          example: 412
        total_weight:
          type:
          - number
          - 'null'
          format: double
          description: What `value` would be if every tooth were covered, when it is a covered weight.
          example: 520
        elapsed_s:
          type: number
          format: double
        tabs:
          type: array
          items:
            $ref: '#/components/schemas/Swatch'
          description: 'While the job runs: the best guide so far, from light to dark.'
        expected:
          oneOf:
          - $ref: '#/components/schemas/Expected'
            description: |-
              While the job runs: that guide's figure for new patients, once a fold of the estimate has
              ended.
          - type: 'null'
    Proof:
      type: object
      required:
      - optimal
      - value
      - bound
      - gap_percent
      - stopped_by
      - unit
      - model
      properties:
        optimal:
          type: boolean
          description: Whether `bound` proves that no allowed guide does better.
        value:
          type: number
          format: double
          example: 410
        bound:
          type: number
          format: double
          description: |-
            No allowed guide does better than this. With `picking_error`, it and `value` are for the
            nearest tab.
          example: 410
        gap_percent:
          type: number
          format: double
          description: The distance between the two, as a percentage of the larger.
        stopped_by:
          $ref: '#/components/schemas/Stop'
        unit:
          $ref: '#/components/schemas/Unit'
        model:
          $ref: '#/components/schemas/Audience'
          description: |-
            What `value` and `bound` are measured on: the uploaded teeth, or the population smoothed
            from them.
    Rank:
      allOf:
      - $ref: '#/components/schemas/Tally'
      - type: object
        required:
        - guide
        - tab_count
        - unfired_tabs
        - groups
        properties:
          guide:
            type: string
            example: vita-classical
          tab_count:
            type: integer
            minimum: 0
          unfired_tabs:
            type: integer
            description: Only these have a mixing error.
            minimum: 0
          groups:
            type: array
            items:
              $ref: '#/components/schemas/GroupTally'
    RawFile:
      type: string
      format: binary
      description: A file's bytes.
    ReadFile:
      type: object
      required:
      - count
      - reading
      - warnings
      - preview
      properties:
        count:
          type: integer
          description: The number of teeth.
          minimum: 0
        reading:
          $ref: '#/components/schemas/Reading'
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Warning'
        preview:
          type: array
          items:
            $ref: '#/components/schemas/Tooth'
          description: The first five teeth.
    Reading:
      allOf:
      - $ref: '#/components/schemas/Conditions'
      - type: object
        required:
        - format
        - columns
        - left_out
        - column_fates
        - sheet_fates
        - grouping
        properties:
          format:
            type: string
            description: |-
              One of `json`, `json_lines`, `text`, `cgats`, `cxf`, `xlsx`, `xlsb`, `xls` and `ods`, or `joined`
              for several sources.
            example: text
          encoding:
            type:
            - string
            - 'null'
          separator:
            type:
            - string
            - 'null'
            description: What separates the cells of a text file.
          sheet:
            type:
            - string
            - 'null'
          header_row:
            type:
            - integer
            - 'null'
            minimum: 0
          columns:
            $ref: '#/components/schemas/Columns'
          left_out:
            type: array
            items:
              $ref: '#/components/schemas/LeftOut'
            description: The rows that hold something and gave no tooth, by their kind.
          column_fates:
            type: array
            items:
              $ref: '#/components/schemas/Fate'
            description: Every column. One without a name of its own is called by its number.
          sheet_fates:
            type: array
            items:
              $ref: '#/components/schemas/Fate'
            description: Every sheet or table of the file.
          grouping:
            $ref: '#/components/schemas/Grouping'
          repeats:
            oneOf:
            - $ref: '#/components/schemas/Repeats'
            - type: 'null'
          sources:
            type: array
            items:
              $ref: '#/components/schemas/JoinedSource'
            description: If several files or data sets were joined.
          file_groups:
            type: array
            items:
              type: string
            description: The groups that bear the name of a file. A report without ids numbers them instead.
      description: How a file was read.
    RealTab:
      allOf:
      - $ref: '#/components/schemas/Lab'
        description: As measured.
      - type: object
        required:
        - name
        - hex
        - is_fired
        properties:
          name:
            type: string
            example: V2C3
          hex:
            type: string
            description: An sRGB swatch, for screens only.
          row:
            type:
            - number
            - 'null'
            format: double
            description: The number of its row on the card, which it keeps in later editions.
          cell:
            type:
            - array
            - 'null'
            items:
              type: integer
              format: int32
            description: 'In a guide with equal spacing: how many of each of the grid''s steps lead to it.'
          design_name:
            type:
            - string
            - 'null'
            description: What the design and its firings called it.
            example: T4
          is_fired:
            type: boolean
            description: If not, its color is its target, and its recipe is untried.
          is_new:
            type: boolean
            description: Whether it was added to the tabs of an earlier guide.
          recipe:
            type:
            - array
            - 'null'
            items:
              $ref: '#/components/schemas/Weighed'
            description: The one that made it.
    Remedy:
      type: object
      description: |-
        Send the request again with `parameter` set to one of `values`, or with `rows` added to it. With
        neither, the value is for the user to say.
      required:
      - parameter
      properties:
        parameter:
          type: string
          example: drop_rows
        values:
          type: array
          items:
            type: string
        rows:
          type: array
          items:
            type: integer
            minimum: 0
    Repeats:
      type: object
      description: With `repeats_column`, if any tooth was read more than once.
      required:
      - readings
      - error
      - error_of_means
      properties:
        readings:
          type: integer
          description: How many rows were averaged into the teeth.
          example: 600
          minimum: 0
        error:
          type: number
          format: double
          description: |-
            The mean CIE76 ΔE by which one reading misses the true color. It is the `picking_error` of a
            single reading at the chair.
          example: 1.5
        error_of_means:
          type: number
          format: double
          description: 'The same for the teeth as they were averaged: the `reading_error` to state with them.'
          example: 0.87
    RetiredTab:
      allOf:
      - $ref: '#/components/schemas/Lab'
      - type: object
        required:
        - name
        - edition
        properties:
          name:
            type: string
            example: V4C1
          edition:
            type: integer
            description: The first edition that lacks it.
            minimum: 0
      description: A name that patients' records may still hold, and the color that it means.
    Review:
      type: object
      description: Both figures rest on the guide's own basis.
      required:
      - found
      - promised
      - difference
      - holds
      - teeth
      - left_out
      properties:
        found:
          $ref: '#/components/schemas/Expected'
          description: The evaluation's `expected`.
        promised:
          $ref: '#/components/schemas/Expected'
          description: The guide's own.
        difference:
          $ref: '#/components/schemas/Difference'
          description: '`found` minus `promised`.'
        holds:
          type: boolean
          description: False if that whole interval lies below 0.
        teeth:
          type: integer
          description: How many teeth were counted.
          minimum: 0
        left_out:
          type: integer
          description: How many were not, since the guide was made from them.
          minimum: 0
    Score:
      type: object
      description: How a guide does on some teeth, on one basis.
      required:
      - coverage
      properties:
        expected:
          oneOf:
          - $ref: '#/components/schemas/Expected'
            description: |-
              The one figure to plan with. For a design it takes teeth of 30 people. For an existing guide
              it takes five, and holds only if the guide was not made from these teeth.
          - type: 'null'
        coverage:
          $ref: '#/components/schemas/Coverage'
          description: Always a count on the uploaded teeth, with exact tabs and picks.
        coverage_error:
          oneOf:
          - $ref: '#/components/schemas/Interval'
            description: 'For an existing guide: the mean ΔE from a reading to its nearest tab.'
          - type: 'null'
        as_made:
          oneOf:
          - $ref: '#/components/schemas/AsMade'
            description: With a `mixing_error`, and tabs that are still to be fired.
          - type: 'null'
        as_picked:
          oneOf:
          - $ref: '#/components/schemas/AsPicked'
            description: With a `picking_error` or a `reading_error`.
          - type: 'null'
    Share:
      type: object
      required:
      - threshold
      - percent
      properties:
        threshold:
          type: number
          format: double
        percent:
          type: number
          format: double
    Source:
      type: object
      required:
      - reading_parameters
      properties:
        file_name:
          type:
          - string
          - 'null'
          description: Of each uploaded file, without its folder. Null if the teeth came without one.
          example: teeth.xlsx
        reading_parameters:
          type: object
          description: Those that were given, such as `sheet` and `patient_column`.
          additionalProperties:
            type: string
          propertyNames:
            type: string
    Spacing:
      type: object
      description: How far, in ΔE, each tab must be from its nearest other tab.
      properties:
        min:
          type:
          - number
          - 'null'
          format: double
          example: 5
          maximum: 100
          minimum: 0
        max:
          type:
          - number
          - 'null'
          format: double
          example: 6
          maximum: 100
          exclusiveMinimum: 0
    SpacingCost:
      type: object
      description: How the best guide found without the spacing rule does.
      required:
      - unspaced_covered
      - unspaced_percent
      - unspaced_mean_delta_e
      - unspaced_optimal
      - percent_lost
      properties:
        unspaced_covered:
          type: integer
          minimum: 0
        unspaced_percent:
          type: number
          format: double
        unspaced_mean_delta_e:
          type: number
          format: double
        unspaced_optimal:
          type: boolean
        percent_lost:
          type: number
          format: double
          description: '`unspaced_percent` minus the spaced guide''s `percent`.'
        unspaced_expected:
          oneOf:
          - $ref: '#/components/schemas/Expected'
            description: |-
              With `equal_spacing`: that guide's `expected`, and its lead over this one on new patients,
              paired.
          - type: 'null'
        points_lost:
          oneOf:
          - $ref: '#/components/schemas/Difference'
          - type: 'null'
    Status:
      type: string
      enum:
      - queued
      - running
      - succeeded
      - failed
      - cancelled
    Stop:
      type: string
      description: Why the work on a guide ended.
      enum:
      - proof
      - gap
      - time_limit
      - cancel
      - work_limit
    StoredFiring:
      allOf:
      - $ref: '#/components/schemas/FiringStatus'
      - type: object
        required:
        - id
        - sheet
        properties:
          id:
            type: string
          sheet:
            type: integer
            description: The number of the sheet that it counts as mixed by.
            minimum: 0
    Swap:
      type: object
      required:
      - replaced
      - percent_before
      properties:
        replaced:
          type: array
          items:
            $ref: '#/components/schemas/Tab'
          description: The old tabs that gave way, or were taken out.
        percent_before:
          type: number
          format: double
          description: The `coverage.percent` of the old guide.
        gain:
          oneOf:
          - $ref: '#/components/schemas/Difference'
            description: |-
              The new guide's lead over the old one on new patients, paired, on the design's basis. It is
              null where there is no `expected`.
          - type: 'null'
    Swatch:
      allOf:
      - $ref: '#/components/schemas/Lab'
      - type: object
        required:
        - hex
        properties:
          hex:
            type: string
            description: For screens only.
    Tab:
      allOf:
      - $ref: '#/components/schemas/Lab'
      - type: object
        properties:
          name:
            type:
            - string
            - 'null'
            example: A2
          illuminant:
            type:
            - string
            - 'null'
            description: As the guide's file states it.
          observer:
            type:
            - string
            - 'null'
          is_fired:
            type:
            - boolean
            - 'null'
            description: False for a tab that is still to be fired, whose color is its target.
      description: A color of a guide.
    TabRange:
      type: object
      description: Counts of tabs, both ends included.
      required:
      - from
      - to
      properties:
        from:
          type: integer
          example: 10
          maximum: 100
          minimum: 1
        to:
          type: integer
          example: 20
          maximum: 100
          minimum: 1
    TabReport:
      allOf:
      - $ref: '#/components/schemas/Lab'
      - type: object
        required:
        - name
        - hex
        - fixed
        - teeth
        - covered
        - only_covers
        - is_fired
        properties:
          name:
            type: string
            example: T4
          hex:
            type: string
            description: An sRGB swatch, for screens only.
            example: '#c4ae8f'
          fixed:
            type: boolean
            description: Whether it is one of the `fixed_tabs`.
          teeth:
            type: integer
            description: The teeth to which it is the nearest tab.
            minimum: 0
          covered:
            type: integer
            description: Those of them that it covers.
            minimum: 0
          only_covers:
            type: integer
            description: The teeth that no other tab covers.
            minimum: 0
          nearest_tab_delta_e:
            type:
            - number
            - 'null'
            format: double
            description: The ΔE to the nearest other tab.
          recipe:
            type:
            - array
            - 'null'
            items:
              $ref: '#/components/schemas/Ingredient'
            description: |-
              With `ceramics`, for a tab that is still to be mixed. Its color is the weighted mean of
              theirs, or what `fired_tabs` lead one to expect.
          is_fired:
            type: boolean
            description: False for a tab that is still to be fired, whose color is its target.
          row:
            type:
            - number
            - 'null'
            format: double
            description: The number of its row on the card, where an earlier edition or a grid has settled that.
          cell:
            type:
            - array
            - 'null'
            items:
              type: integer
              format: int32
            description: 'With `equal_spacing`: how many of each of the grid''s steps lead to its point.'
          grid_delta_e:
            type:
            - number
            - 'null'
            format: double
            description: The CIE76 ΔE from that point. It is 0 without `ceramics`.
    Tally:
      type: object
      required:
      - teeth
      - percent
      properties:
        teeth:
          type: integer
          minimum: 0
        covered:
          type:
          - integer
          - 'null'
          description: |-
            Those that are matched. Null where an error applies, since the share is then an estimate and
            no count.
          minimum: 0
        percent:
          type: number
          format: double
          description: The share that is matched, allowing for every error.
        low:
          type:
          - number
          - 'null'
          format: double
          description: The ends of its 95% interval for new patients. They take five people.
        high:
          type:
          - number
          - 'null'
          format: double
    TextTable:
      type: object
      description: A table as a reader sees it.
      required:
      - headers
      - rows
      properties:
        headers:
          type: array
          items:
            type: string
        rows:
          type: array
          items:
            type: array
            items:
              type: string
    Timings:
      type: object
      description: Seconds spent in each phase.
      required:
      - sites_s
      - search_s
      - validation_s
      - bound_s
      - branch_s
      - highs_s
      - polish_s
      - report_s
      - total_s
      properties:
        sites_s:
          type: number
          format: double
        search_s:
          type: number
          format: double
        validation_s:
          type: number
          format: double
        bound_s:
          type: number
          format: double
        branch_s:
          type: number
          format: double
        highs_s:
          type: number
          format: double
        polish_s:
          type: number
          format: double
        report_s:
          type: number
          format: double
        total_s:
          type: number
          format: double
    ToMix:
      type: object
      description: A tab on a mixing sheet.
      required:
      - name
      - target
      - recipe
      properties:
        name:
          type: string
        target:
          $ref: '#/components/schemas/Lab'
        recipe:
          type: array
          items:
            $ref: '#/components/schemas/Ingredient'
          description: Empty without `ceramics`.
    Tooth:
      allOf:
      - $ref: '#/components/schemas/Lab'
      - type: object
        required:
        - id
        - weight
        properties:
          id:
            type: string
            description: As given, or the tooth's position counted from 1.
            example: p1
          weight:
            type: number
            format: double
            example: 1
          group:
            type:
            - string
            - 'null'
          patient:
            type:
            - string
            - 'null'
          picked:
            type:
            - string
            - 'null'
            description: The tab that was picked for it, from `picked_column`.
          set:
            type:
            - integer
            - 'null'
            format: int32
            description: Rows with the same number were found to belong together, as `reading.grouping` says.
            minimum: 0
          readings:
            type:
            - integer
            - 'null'
            format: int32
            description: How many rows were averaged into it, if several were.
            minimum: 0
      description: A measured tooth.
    ToothMatch:
      allOf:
      - $ref: '#/components/schemas/Lab'
        description: The mean of its readings.
      - $ref: '#/components/schemas/Crowns'
      - type: object
        required:
        - summary
        - id
        - readings
        properties:
          summary:
            type: string
            description: What to do, in plain words.
          id:
            type: string
            example: '11'
          patient:
            type:
            - string
            - 'null'
          group:
            type:
            - string
            - 'null'
            description: Its own, or with several files the name of its file.
          readings:
            type: integer
            format: int32
            description: The number of rows with this id and patient.
            minimum: 0
    Unit:
      type: string
      enum:
      - covered_weight
      - expected_weight
      - mean_delta_e
      - tabs
    Unreachable:
      type: object
      required:
      - id
      - delta_e
      - direction
      properties:
        id:
          type: string
        delta_e:
          type: number
          format: double
          description: To the mixture that is nearest by CIE76.
        direction:
          type: string
          example: darker, redder
    UploadedDataset:
      allOf:
      - $ref: '#/components/schemas/DatasetSummary'
      - type: object
        required:
        - preview
        properties:
          preview:
            type: array
            items:
              $ref: '#/components/schemas/Tooth'
            description: The first five teeth.
    Verdict:
      type: string
      enum:
      - keep
      - remake
    Versions:
      type: object
      required:
      - shadeguide
      - highs
      properties:
        shadeguide:
          type: string
        highs:
          type: string
    Warning:
      allOf:
      - $ref: '#/components/schemas/Advice'
      - type: object
        required:
        - code
        - message
        properties:
          code:
            type: string
            example: missing_readings
          message:
            type: string
          rows:
            type: array
            items:
              $ref: '#/components/schemas/CitedRow'
            description: The first 50 of the file's rows that it is about.
          row_count:
            type:
            - integer
            - 'null'
            description: How many rows it is about in all.
            minimum: 0
          teeth:
            type: array
            items:
              $ref: '#/components/schemas/CitedTooth'
            description: The first 50 of the teeth that it is about.
      description: Something to know about a result that did not stop it.
    Weighed:
      type: object
      description: A ceramic's part in a tab, as it was really weighed.
      required:
      - name
      - percent
      properties:
        name:
          type: string
          example: A2 dentin
        percent:
          type: number
          format: double
          example: 32.5
    ToothInput:
      description: A measured tooth. Other fields are ignored. A bare `[L, a, b]`, keys such as `L*`, and numbers as text work too.
      allOf:
      - $ref: '#/components/schemas/Lab'
      - type: object
        required: []
        properties:
          id:
            type: string
            maxLength: 200
          group:
            type: string
            maxLength: 200
          patient:
            type: string
            maxLength: 200
          weight:
            type: number
            minimum: 0
            maximum: 1000000000.0
            description: 'How much the tooth counts: 0, or from 1e-9 to 1e9. It is 1 unless given.'
    GuideInput:
      description: A built-in guide's name, a finished guide or its id, a list of tabs, or a list with a name. In a form it can also be a file.
      anyOf:
      - type: string
      - type: array
        items:
          $ref: '#/components/schemas/Tab'
      - type: object
        required:
        - tabs
        properties:
          name:
            type: string
            maxLength: 200
          tabs:
            type: array
            items:
              $ref: '#/components/schemas/Tab'
            minItems: 1
    Teeth:
      type: object
      required: []
      properties:
        teeth:
          type: array
          items:
            $ref: '#/components/schemas/ToothInput'
          minItems: 1
        dataset_id:
          description: 'In place of `teeth`: a data set uploaded before, or several to be joined.'
          anyOf:
          - type: string
          - type: array
            items:
              type: string
            minItems: 1
            maxItems: 100
        job_id:
          type: string
          description: 'In place of `teeth`: those of an earlier job. Its options are not taken over.'
    FileForm:
      allOf:
      - type: object
        required:
        - file
        properties:
          file:
            $ref: '#/components/schemas/RawFile'
      - $ref: '#/components/schemas/Hints'
    JobOptions:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          maxLength: 200
          description: A label for the job, its report and its downloads.
        tabs:
          type:
          - integer
          - 'null'
          format: int32
          minimum: 1
          maximum: 100
          x-default: '16'
          description: The number of tabs, fixed ones included, where no percentage decides it. It is 16 unless given.
        target_percent:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.01
          maximum: 100.0
          description: 'In place of `tabs`: use the fewest tabs that match this percentage of these teeth.'
        expected_percent:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.01
          maximum: 100.0
          description: 'In place of `tabs`: use the fewest tabs that are expected to match this percentage of new patients.'
        curve:
          oneOf:
          - $ref: '#/components/schemas/TabRange'
          - type: 'null'
          description: Also design a guide for each count of tabs in this range.
        objective:
          oneOf:
          - $ref: '#/components/schemas/Objective'
          - type: 'null'
          x-default: coverage
          description: Whether to match the most teeth, or to come closest on average. It is coverage unless given.
        design_for:
          oneOf:
          - $ref: '#/components/schemas/Audience'
          - type: 'null'
          x-default: sample
          description: Whether to design for these teeth, or for new patients like them. It is sample unless given.
        validate:
          type:
          - boolean
          - 'null'
          x-default: 'true'
          description: Estimate the share of new patients' teeth that is matched. It is true unless given.
        grid_step:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.0
          maximum: 20.0
          x-default: '1'
          description: Tabs have coordinates that are multiples of this. With 0, a tab may have any color. It is 1 unless given.
        fixed_tabs:
          oneOf:
          - $ref: '#/components/schemas/GuideInput'
          - type: 'null'
          description: Tabs that must be in the guide. A finished guide also brings its basis, its `design_for`, its ceramics and the settings of its recipes, as far as the request states none.
        replace:
          type:
          - integer
          - 'null'
          format: int32
          minimum: 0
          maximum: 100
          description: 'With `fixed_tabs`: up to this many of them may give way to other tabs. The guide then keeps its size, unless `tabs` is given.'
        take_out:
          type:
          - array
          - 'null'
          items:
            type: string
            maxLength: 200
          description: 'With `fixed_tabs`: the names of those that must go. The guide then keeps its size, unless `tabs` is given.'
        edition_of:
          oneOf:
          - $ref: '#/components/schemas/Edition'
          - type: 'null'
          description: What the next edition needs of the finished guide that the `fixed_tabs` are from. That guide brings it by itself.
        candidates:
          oneOf:
          - $ref: '#/components/schemas/GuideInput'
          - type: 'null'
          description: The only colors to choose from.
        ceramics:
          oneOf:
          - $ref: '#/components/schemas/GuideInput'
          - type: 'null'
          description: The measured colors of your fired base ceramics. Tabs are then mixtures of them, each with its recipe.
        fired_tabs:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Measured'
          maxItems: 500
          description: 'With `ceramics`: tabs that were fired from them before, each with its `recipe`. Mixtures then have the colors that these lead one to expect. A finished guide brings its own.'
        recipe_step:
          type:
          - integer
          - 'null'
          format: int32
          minimum: 1
          maximum: 100
          x-default: '10'
          description: 'With `ceramics`: shares in a recipe are multiples of this percentage. It is 10 unless given.'
        recipe_ingredients:
          type:
          - integer
          - 'null'
          format: int32
          minimum: 1
          maximum: 6
          x-default: '3'
          description: 'With `ceramics`: the most of them in one tab. It is 3 unless given.'
        spacing:
          oneOf:
          - $ref: '#/components/schemas/Spacing'
          - type: 'null'
          description: The least and the greatest ΔE from each tab to its nearest. Either end may be left open.
        equal_spacing:
          type:
          - boolean
          - 'null'
          x-default: 'false'
          description: Place the tabs on a grid of equal steps, in rows of equal lightness. It is false unless given.
        compare:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/GuideInput'
          maxItems: 10
          description: Guides to score on the same teeth.
        time_limit_s:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.01
          maximum: 1000000.0
          description: Work on a proof for up to this many seconds, and then stop with the best guide so far. Without it, a job ends when its proof is out of reach, and after 60 s at the latest.
        gap_percent:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.0
          maximum: 50.0
          x-default: '0'
          description: Stop as soon as the guide is proved within this percentage of the best. It is 0 unless given.
        presolve:
          type:
          - boolean
          - 'null'
          x-default: 'true'
          description: With false, HiGHS gets the article's model untouched. That is much slower, and useful as an audit. It is true unless given.
        picked_by:
          oneOf:
          - $ref: '#/components/schemas/PickedBy'
          - type: 'null'
          description: 'How a patient''s tab is picked, for a guide that is fired and used on patients. It sets the defaults: `design_for` population, `mixing_error` 1, `reading_error` 1, and by eye `picking_error` 3.'
        threshold:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.01
          maximum: 100.0
          x-default: '3.7'
          description: The largest ΔE that counts as a match. For ciede2000 the default is 1.8. It is 3.7 unless given.
        metric:
          oneOf:
          - $ref: '#/components/schemas/Formula'
          - type: 'null'
          x-default: cie76
          description: The formula for ΔE. It is cie76 unless given.
        k_l:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.5
          maximum: 4.0
          x-default: '1'
          description: CIEDE2000's lightness factor. It is 1 unless given.
        perceptibility:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.01
          maximum: 100.0
          description: The ΔE below which a mismatch is not seen. For teeth it is 1.2, or 0.8 for ciede2000 (Paravina et al. 2015).
        acceptability:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.01
          maximum: 100.0
          description: The ΔE below which a mismatch is accepted. For teeth it is 2.7, or 1.8 for ciede2000.
        mixing_error:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.0
          maximum: 10.0
          description: The mean CIE76 ΔE by which a tab that is still to be fired will miss its target.
        picking_error:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.0
          maximum: 20.0
          description: The mean CIE76 ΔE by which whoever picks a tab misjudges the tooth. By eye it is about 3.
        reading_error:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.0
          maximum: 10.0
          description: The mean CIE76 ΔE by which a reading misses the tooth's true color. Without `picking_error`, the same instrument picks the tab.
        confirm_light:
          type:
          - boolean
          - 'null'
          description: Compare colors even if they were measured for different illuminants or observers.
    JobRequest:
      allOf:
      - $ref: '#/components/schemas/Teeth'
      - $ref: '#/components/schemas/JobOptions'
      examples:
      - teeth:
        - id: p1
          L: 72.4
          a: 1.2
          b: 18.9
        - id: p2
          L: 68.1
          a: 3.4
          b: 24.0
        tabs: 2
    JobForm:
      allOf:
      - $ref: '#/components/schemas/FileForm'
      - $ref: '#/components/schemas/JobOptions'
    EvaluationOptions:
      type: object
      properties:
        compare:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/GuideInput'
          maxItems: 10
          description: Guides to score on the same teeth.
        half_shades:
          type:
          - boolean
          - 'null'
          description: Also score the guide with every half-and-half of two tabs that are at most CIE76 ΔE 10 apart.
        guide:
          oneOf:
          - $ref: '#/components/schemas/GuideInput'
          - type: 'null'
          description: The guide to hold against the teeth. A finished one brings its basis, as far as the request states none.
        picked_by:
          oneOf:
          - $ref: '#/components/schemas/PickedBy'
          - type: 'null'
          description: 'How a patient''s tab is picked, for a guide that is fired and used on patients. It sets the defaults: `design_for` population, `mixing_error` 1, `reading_error` 1, and by eye `picking_error` 3.'
        threshold:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.01
          maximum: 100.0
          x-default: '3.7'
          description: The largest ΔE that counts as a match. For ciede2000 the default is 1.8. It is 3.7 unless given.
        metric:
          oneOf:
          - $ref: '#/components/schemas/Formula'
          - type: 'null'
          x-default: cie76
          description: The formula for ΔE. It is cie76 unless given.
        k_l:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.5
          maximum: 4.0
          x-default: '1'
          description: CIEDE2000's lightness factor. It is 1 unless given.
        perceptibility:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.01
          maximum: 100.0
          description: The ΔE below which a mismatch is not seen. For teeth it is 1.2, or 0.8 for ciede2000 (Paravina et al. 2015).
        acceptability:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.01
          maximum: 100.0
          description: The ΔE below which a mismatch is accepted. For teeth it is 2.7, or 1.8 for ciede2000.
        mixing_error:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.0
          maximum: 10.0
          description: The mean CIE76 ΔE by which a tab that is still to be fired will miss its target.
        picking_error:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.0
          maximum: 20.0
          description: The mean CIE76 ΔE by which whoever picks a tab misjudges the tooth. By eye it is about 3.
        reading_error:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.0
          maximum: 10.0
          description: The mean CIE76 ΔE by which a reading misses the tooth's true color. Without `picking_error`, the same instrument picks the tab.
        confirm_light:
          type:
          - boolean
          - 'null'
          description: Compare colors even if they were measured for different illuminants or observers.
    EvaluationRequest:
      allOf:
      - $ref: '#/components/schemas/Teeth'
      - $ref: '#/components/schemas/EvaluationOptions'
      examples:
      - teeth:
        - id: p1
          L: 72.4
          a: 1.2
          b: 18.9
        - id: p2
          L: 68.1
          a: 3.4
          b: 24.0
        guide: vita-classical
    EvaluationForm:
      allOf:
      - $ref: '#/components/schemas/FileForm'
      - $ref: '#/components/schemas/EvaluationOptions'
    MatchOptions:
      type: object
      properties:
        recipe_step:
          type:
          - integer
          - 'null'
          format: int32
          minimum: 1
          maximum: 100
          description: Shares in a patient's own recipe are multiples of this percentage. It is the guide's unless given.
        recipe_ingredients:
          type:
          - integer
          - 'null'
          format: int32
          minimum: 1
          maximum: 6
          description: The most ceramics in a patient's own recipe. It is the guide's unless given.
        guide:
          oneOf:
          - $ref: '#/components/schemas/GuideInput'
          - type: 'null'
          description: The guide to hold against the teeth. A finished one brings its basis, as far as the request states none.
        picked_by:
          oneOf:
          - $ref: '#/components/schemas/PickedBy'
          - type: 'null'
          description: 'How a patient''s tab is picked, for a guide that is fired and used on patients. It sets the defaults: `design_for` population, `mixing_error` 1, `reading_error` 1, and by eye `picking_error` 3.'
        threshold:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.01
          maximum: 100.0
          x-default: '3.7'
          description: The largest ΔE that counts as a match. For ciede2000 the default is 1.8. It is 3.7 unless given.
        metric:
          oneOf:
          - $ref: '#/components/schemas/Formula'
          - type: 'null'
          x-default: cie76
          description: The formula for ΔE. It is cie76 unless given.
        k_l:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.5
          maximum: 4.0
          x-default: '1'
          description: CIEDE2000's lightness factor. It is 1 unless given.
        perceptibility:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.01
          maximum: 100.0
          description: The ΔE below which a mismatch is not seen. For teeth it is 1.2, or 0.8 for ciede2000 (Paravina et al. 2015).
        acceptability:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.01
          maximum: 100.0
          description: The ΔE below which a mismatch is accepted. For teeth it is 2.7, or 1.8 for ciede2000.
        mixing_error:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.0
          maximum: 10.0
          description: The mean CIE76 ΔE by which a tab that is still to be fired will miss its target.
        picking_error:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.0
          maximum: 20.0
          description: The mean CIE76 ΔE by which whoever picks a tab misjudges the tooth. By eye it is about 3.
        reading_error:
          type:
          - number
          - 'null'
          format: double
          minimum: 0.0
          maximum: 10.0
          description: The mean CIE76 ΔE by which a reading misses the tooth's true color. Without `picking_error`, the same instrument picks the tab.
        confirm_light:
          type:
          - boolean
          - 'null'
          description: Compare colors even if they were measured for different illuminants or observers.
    MatchRequest:
      allOf:
      - $ref: '#/components/schemas/Teeth'
      - $ref: '#/components/schemas/MatchOptions'
      examples:
      - teeth:
        - id: p1
          L: 72.4
          a: 1.2
          b: 18.9
        - id: p2
          L: 68.1
          a: 3.4
          b: 24.0
        guide: vita-3d-master
    MatchForm:
      allOf:
      - $ref: '#/components/schemas/FileForm'
      - $ref: '#/components/schemas/MatchOptions'
    GuideRequest:
      type: object
      properties:
        name:
          type:
          - string
          - 'null'
          maxLength: 200
          description: What to call the guide.
        job_id:
          type:
          - string
          - 'null'
          maxLength: 200
          description: The job whose guide is finished.
        tabs:
          type:
          - integer
          - 'null'
          format: int32
          minimum: 1
          maximum: 100
          description: 'With `job_id`: the curve''s guide with this many tabs, instead of the main one.'
        names:
          type:
          - object
          - 'null'
          additionalProperties:
            type: string
            maxLength: 200
          description: Your own names for tabs, by those that they have in the design.
        confirm_readings:
          type:
          - array
          - 'null'
          items:
            type: string
            maxLength: 200
          description: The tabs, by their names in the design, whose readings were doubted and are right.
        guide:
          oneOf:
          - $ref: '#/components/schemas/GuideInput'
          - type: 'null'
          description: 'In place of `job_id`: your own measured tabs.'
      examples:
      - name: Our copy
        guide:
        - name: T1
          L: 79.3
          a: 0.4
          b: 15.1
    GuideForm:
      type: object
      required:
      - guide
      properties:
        name:
          type: string
          maxLength: 200
        guide:
          $ref: '#/components/schemas/RawFile'
    FiringRequest:
      type: object
      required:
      - tabs
      properties:
        tabs:
          type: array
          items:
            $ref: '#/components/schemas/Measured'
          minItems: 1
      examples:
      - tabs:
        - name: T1
          L: 79.3
          a: 0.4
          b: 15.1
    KeepRequest:
      type: object
      required:
      - tabs
      properties:
        tabs:
          type: array
          items:
            type: string
            maxLength: 200
          minItems: 1
    Renaming:
      type: object
      required: []
      properties:
        name:
          type:
          - string
          - 'null'
          maxLength: 200
  parameters:
    cursor:
      name: cursor
      in: query
      description: The `next_cursor` of the page before.
      required: false
      schema:
        type: string
        format: uuid
    limit:
      name: limit
      in: query
      description: How many entries to return; 50 unless given.
      required: false
      schema:
        type: integer
        maximum: 200
        minimum: 1
    Prefer:
      name: Prefer
      in: header
      description: '`wait=N` holds the reply until the job ends, for up to N seconds and at most 120.'
      required: false
      schema:
        type: string
        examples:
        - wait=30
    Idempotency-Key:
      name: Idempotency-Key
      in: header
      description: A retry with the same key and body stores nothing more, and gets what the first request made. 1 to 200 printable ASCII characters.
      required: false
      schema:
        type: string
    name:
      name: name
      in: query
      description: A label for the job, its report and its downloads.
      required: false
      schema:
        type: string
        maxLength: 200
    tabs:
      name: tabs
      in: query
      description: The number of tabs, fixed ones included, where no percentage decides it. It is 16 unless given.
      required: false
      schema:
        type: integer
        format: int32
        maximum: 100
        minimum: 1
        x-default: '16'
    target_percent:
      name: target_percent
      in: query
      description: 'In place of `tabs`: use the fewest tabs that match this percentage of these teeth.'
      required: false
      schema:
        type: number
        format: double
        maximum: 100
        minimum: 0.01
    expected_percent:
      name: expected_percent
      in: query
      description: 'In place of `tabs`: use the fewest tabs that are expected to match this percentage of new patients.'
      required: false
      schema:
        type: number
        format: double
        maximum: 100
        minimum: 0.01
    curve:
      name: curve
      in: query
      description: Also design a guide for each count of tabs in this range. Write it as in `10-20`.
      required: false
      schema:
        type: string
    objective:
      name: objective
      in: query
      description: Whether to match the most teeth, or to come closest on average. It is coverage unless given.
      required: false
      schema:
        $ref: '#/components/schemas/Objective'
    design_for:
      name: design_for
      in: query
      description: Whether to design for these teeth, or for new patients like them. It is sample unless given.
      required: false
      schema:
        $ref: '#/components/schemas/Audience'
    validate:
      name: validate
      in: query
      description: Estimate the share of new patients' teeth that is matched. It is true unless given.
      required: false
      schema:
        type: boolean
        x-default: 'true'
    grid_step:
      name: grid_step
      in: query
      description: Tabs have coordinates that are multiples of this. With 0, a tab may have any color. It is 1 unless given.
      required: false
      schema:
        type: number
        format: double
        maximum: 20
        minimum: 0
        x-default: '1'
    fixed_tabs:
      name: fixed_tabs
      in: query
      description: Tabs that must be in the guide. A finished guide also brings its basis, its `design_for`, its ceramics and the settings of its recipes, as far as the request states none. Give a built-in guide's name, a finished guide's id, or tabs as JSON.
      required: false
      schema:
        type: string
    replace:
      name: replace
      in: query
      description: 'With `fixed_tabs`: up to this many of them may give way to other tabs. The guide then keeps its size, unless `tabs` is given.'
      required: false
      schema:
        type: integer
        format: int32
        maximum: 100
        minimum: 0
    take_out:
      name: take_out
      in: query
      description: 'With `fixed_tabs`: the names of those that must go. The guide then keeps its size, unless `tabs` is given.'
      required: false
      schema:
        type: array
        items:
          type: string
          maxLength: 200
    edition_of:
      name: edition_of
      in: query
      description: What the next edition needs of the finished guide that the `fixed_tabs` are from. That guide brings it by itself. Give it as JSON.
      required: false
      schema:
        type: string
    candidates:
      name: candidates
      in: query
      description: The only colors to choose from. Give a built-in guide's name, a finished guide's id, or tabs as JSON.
      required: false
      schema:
        type: string
    ceramics:
      name: ceramics
      in: query
      description: The measured colors of your fired base ceramics. Tabs are then mixtures of them, each with its recipe. Give a built-in guide's name, a finished guide's id, or tabs as JSON.
      required: false
      schema:
        type: string
    fired_tabs:
      name: fired_tabs
      in: query
      description: 'With `ceramics`: tabs that were fired from them before, each with its `recipe`. Mixtures then have the colors that these lead one to expect. A finished guide brings its own. Give them as JSON.'
      required: false
      schema:
        type: string
    recipe_step:
      name: recipe_step
      in: query
      description: 'With `ceramics`: shares in a recipe are multiples of this percentage. It is 10 unless given.'
      required: false
      schema:
        type: integer
        format: int32
        maximum: 100
        minimum: 1
        x-default: '10'
    recipe_ingredients:
      name: recipe_ingredients
      in: query
      description: 'With `ceramics`: the most of them in one tab. It is 3 unless given.'
      required: false
      schema:
        type: integer
        format: int32
        maximum: 6
        minimum: 1
        x-default: '3'
    spacing:
      name: spacing
      in: query
      description: The least and the greatest ΔE from each tab to its nearest. Either end may be left open. Write it as in `5-6`, `5-` or `-6`.
      required: false
      schema:
        type: string
    equal_spacing:
      name: equal_spacing
      in: query
      description: Place the tabs on a grid of equal steps, in rows of equal lightness. It is false unless given.
      required: false
      schema:
        type: boolean
        x-default: 'false'
    compare:
      name: compare
      in: query
      description: Guides to score on the same teeth. Give a built-in guide's name, a finished guide's id, or tabs as JSON.
      required: false
      schema:
        type: string
    time_limit_s:
      name: time_limit_s
      in: query
      description: Work on a proof for up to this many seconds, and then stop with the best guide so far. Without it, a job ends when its proof is out of reach, and after 60 s at the latest.
      required: false
      schema:
        type: number
        format: double
        maximum: 1000000
        minimum: 0.01
    gap_percent:
      name: gap_percent
      in: query
      description: Stop as soon as the guide is proved within this percentage of the best. It is 0 unless given.
      required: false
      schema:
        type: number
        format: double
        maximum: 50
        minimum: 0
        x-default: '0'
    presolve:
      name: presolve
      in: query
      description: With false, HiGHS gets the article's model untouched. That is much slower, and useful as an audit. It is true unless given.
      required: false
      schema:
        type: boolean
        x-default: 'true'
    picked_by:
      name: picked_by
      in: query
      description: 'How a patient''s tab is picked, for a guide that is fired and used on patients. It sets the defaults: `design_for` population, `mixing_error` 1, `reading_error` 1, and by eye `picking_error` 3.'
      required: false
      schema:
        $ref: '#/components/schemas/PickedBy'
    threshold:
      name: threshold
      in: query
      description: The largest ΔE that counts as a match. For ciede2000 the default is 1.8. It is 3.7 unless given.
      required: false
      schema:
        type: number
        format: double
        maximum: 100
        minimum: 0.01
        x-default: '3.7'
    metric:
      name: metric
      in: query
      description: The formula for ΔE. It is cie76 unless given.
      required: false
      schema:
        $ref: '#/components/schemas/Formula'
    k_l:
      name: k_l
      in: query
      description: CIEDE2000's lightness factor. It is 1 unless given.
      required: false
      schema:
        type: number
        format: double
        maximum: 4
        minimum: 0.5
        x-default: '1'
    perceptibility:
      name: perceptibility
      in: query
      description: The ΔE below which a mismatch is not seen. For teeth it is 1.2, or 0.8 for ciede2000 (Paravina et al. 2015).
      required: false
      schema:
        type: number
        format: double
        maximum: 100
        minimum: 0.01
    acceptability:
      name: acceptability
      in: query
      description: The ΔE below which a mismatch is accepted. For teeth it is 2.7, or 1.8 for ciede2000.
      required: false
      schema:
        type: number
        format: double
        maximum: 100
        minimum: 0.01
    mixing_error:
      name: mixing_error
      in: query
      description: The mean CIE76 ΔE by which a tab that is still to be fired will miss its target.
      required: false
      schema:
        type: number
        format: double
        maximum: 10
        minimum: 0
    picking_error:
      name: picking_error
      in: query
      description: The mean CIE76 ΔE by which whoever picks a tab misjudges the tooth. By eye it is about 3.
      required: false
      schema:
        type: number
        format: double
        maximum: 20
        minimum: 0
    reading_error:
      name: reading_error
      in: query
      description: The mean CIE76 ΔE by which a reading misses the tooth's true color. Without `picking_error`, the same instrument picks the tab.
      required: false
      schema:
        type: number
        format: double
        maximum: 10
        minimum: 0
    confirm_light:
      name: confirm_light
      in: query
      description: Compare colors even if they were measured for different illuminants or observers.
      required: false
      schema:
        type: boolean
    sheet:
      name: sheet
      in: query
      description: The sheet to read, by name or number
      required: false
      schema:
        type: string
    triple:
      name: triple
      in: query
      description: Which of several colors or spectra in a row to read, by name or number, or "all"
      required: false
      schema:
        type: string
    l_column:
      name: l_column
      in: query
      description: The column of L*
      required: false
      schema:
        type: string
    a_column:
      name: a_column
      in: query
      description: The column of a*
      required: false
      schema:
        type: string
    b_column:
      name: b_column
      in: query
      description: The column of b*
      required: false
      schema:
        type: string
    c_column:
      name: c_column
      in: query
      description: The column of chroma C*, to read L*C*h
      required: false
      schema:
        type: string
    h_column:
      name: h_column
      in: query
      description: The column of the hue angle h, to read L*C*h
      required: false
      schema:
        type: string
    axes:
      name: axes
      in: query
      description: What the color's three columns really hold, in order, such as Lab, Lba or LCh
      required: false
      schema:
        type: string
    id_column:
      name: id_column
      in: query
      description: The column that names each tooth, or "none"
      required: false
      schema:
        type: string
    weight_column:
      name: weight_column
      in: query
      description: The column of weights, or "none"
      required: false
      schema:
        type: string
    group_column:
      name: group_column
      in: query
      description: The column of groups, or "none"
      required: false
      schema:
        type: string
    patient_column:
      name: patient_column
      in: query
      description: The column of patients, or "none"
      required: false
      schema:
        type: string
    picked_column:
      name: picked_column
      in: query
      description: The column that names the tab picked for each tooth, for an evaluation
      required: false
      schema:
        type: string
    repeats_column:
      name: repeats_column
      in: query
      description: |-
        The column that names the tooth, where each was read several times. A patient's rows that
        agree in it are averaged
      required: false
      schema:
        type: string
    recipe_column:
      name: recipe_column
      in: query
      description: The column that says what each fired tab was mixed from, or "none"
      required: false
      schema:
        type: string
    rows:
      name: rows
      in: query
      description: |-
        Only the rows with these values, as in "site=middle", "mode!=SCE", "tooth=11|21;sex=f", or
        "visible"
      required: false
      schema:
        type: string
    keep_rows:
      name: keep_rows
      in: query
      description: Rows that are teeth whatever the reader thinks of them, by number, as in "3,7-9"
      required: false
      schema:
        type: string
    drop_rows:
      name: drop_rows
      in: query
      description: Rows to leave out, by number, as in "3,7-9"
      required: false
      schema:
        type: string
    hue_unit:
      name: hue_unit
      in: query
      description: 'The unit of the hue angle h: degrees or radians'
      required: false
      schema:
        type: string
    encoding:
      name: encoding
      in: query
      description: The encoding of a text file, as a WHATWG label such as gbk
      required: false
      schema:
        type: string
    illuminant:
      name: illuminant
      in: query
      description: |-
        The illuminant, such as D65: the one to convert spectra for, or that of other colors where
        the file does not say
      required: false
      schema:
        type: string
    observer:
      name: observer
      in: query
      description: The observer, 2 or 10, in the same way
      required: false
      schema:
        type: string
    file_name:
      name: file_name
      in: query
      description: What to call a file that is sent as the body.
      required: false
      schema:
        type: string
    id:
      name: id
      in: path
      description: That of the job, the data set or the guide.
      required: true
      schema:
        type: string
    confirm_tabs:
      name: confirm_tabs
      in: query
      description: The firing is of that guide even if it fits another better.
      required: false
      schema:
        type: boolean
    recipes_of:
      name: recipes_of
      in: query
      description: The number of the sheet that the tabs were mixed by. If several could be meant, you are asked for it.
      required: false
      schema:
        type: integer
        format: int32
        maximum: 100000
        minimum: 1
    tabs_of_check_fired_tabs:
      name: tabs
      in: query
      description: Use the curve's guide with this many tabs instead of the main one.
      required: false
      schema:
        type: integer
        format: int32
        maximum: 100
        minimum: 1
    compare_of_get_matches:
      name: compare
      in: query
      description: 'For a report: one more guide to compare with, by a built-in one''s name or a finished one''s id.'
      required: false
      schema:
        type: string
        maxLength: 200
    fragment:
      name: fragment
      in: query
      description: 'For HTML: only its `<article>`, to place in a page that loads `/static/report.css`.'
      required: false
      schema:
        type: boolean
    without_ids:
      name: without_ids
      in: query
      description: Call each tooth by its position, and leave out patients and the name of the teeth's file. It is true unless given, but for `matches` and `matches.csv`.
      required: false
      schema:
        type: boolean
    batch_g:
      name: batch_g
      in: query
      description: 'For recipes: the weight of one tab''s batch in grams. It is 2 unless given.'
      required: false
      schema:
        type: number
        format: double
        maximum: 10000
        minimum: 0.1
        x-default: '2'
    file:
      name: file
      in: path
      description: The name of one of the result's files, such as `tabs.csv` or `report.html`.
      required: true
      schema:
        type: string
        pattern: ^(tabs\.(csv|cgats)|matches\.csv|report\.(xlsx|html)|model\.mps|recipes\.csv|mixing\.html)$
    file_of_download_firings:
      name: file
      in: path
      description: '`report.html`, `report.xlsx`, `mixing.html` or `recipes.csv`.'
      required: true
      schema:
        type: string
        pattern: ^(report\.html|report\.xlsx|mixing\.html|recipes\.csv)$
    recipes_of_of_download_firings:
      name: recipes_of
      in: query
      description: 'The sheet of this number, as it was issued. For a report: the guide as it stood before the firing of this number.'
      required: false
      schema:
        type: integer
        format: int32
        maximum: 100000
        minimum: 1
    firing:
      name: firing
      in: path
      description: The firing's id.
      required: true
      schema:
        type: string
    name_of_create_dataset:
      name: name
      in: query
      description: A label for the teeth. Where several data sets are joined, it is their group.
      required: false
      schema:
        type: string
        maxLength: 200
    half_shades:
      name: half_shades
      in: query
      description: Also score the guide with every half-and-half of two tabs that are at most CIE76 ΔE 10 apart.
      required: false
      schema:
        type: boolean
    guide:
      name: guide
      in: query
      description: The guide to hold against the teeth. A finished one brings its basis, as far as the request states none. Give a built-in guide's name, a finished guide's id, or tabs as JSON.
      required: false
      schema:
        type: string
    file_of_download_evaluation:
      name: file
      in: path
      description: '`report.html` or `report.xlsx`.'
      required: true
      schema:
        type: string
        pattern: ^report\.(html|xlsx)$
    recipe_step_of_match_teeth:
      name: recipe_step
      in: query
      description: Shares in a patient's own recipe are multiples of this percentage. It is the guide's unless given.
      required: false
      schema:
        type: integer
        format: int32
        maximum: 100
        minimum: 1
    recipe_ingredients_of_match_teeth:
      name: recipe_ingredients
      in: query
      description: The most ceramics in a patient's own recipe. It is the guide's unless given.
      required: false
      schema:
        type: integer
        format: int32
        maximum: 6
        minimum: 1
    file_of_download_guide:
      name: file
      in: path
      description: '`card.html`, `tabs.csv`, `tabs.cgats`, `recipes.csv` or `mixing.html`.'
      required: true
      schema:
        type: string
        pattern: ^(card\.html|tabs\.csv|tabs\.cgats|recipes\.csv|mixing\.html)$
    compare_of_download_guide:
      name: compare
      in: query
      description: 'For the card: also convert from this guide, by its name or id. Use your own measured copy of it.'
      required: false
      schema:
        type: string
        maxLength: 200
  responses:
    Refused:
      description: The request is at fault. `code` and `detail` say how.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Unavailable:
      description: The database is away or full. Try again.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
  securitySchemes:
    key:
      type: http
      scheme: bearer
      description: '`Authorization: Bearer KEY`. Needed only if the server has keys.'
