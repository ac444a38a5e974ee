/* Conflicts that are settled as yacc settles them. */
%token IF THEN ELSE NAME CELL
%nonassoc '<'
%left '+'
%%
statement: IF expr THEN statement
         | IF expr THEN statement ELSE statement
         | NAME '=' expr { assign($1, $3); }
         | place ':' content
         | content
         ;
place: '*' content | CELL ;
content: place ;
expr: NAME | expr '+' expr | expr '<' expr ;
